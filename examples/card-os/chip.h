/* What the card OS needs of its chip. */
#ifndef CHIP_H
#define CHIP_H

#include <stddef.h>
#include <stdint.h>

enum { BLOCK = 16 };

/* A write to the EEPROM. If the power fails in it, those bytes may hold anything. */
void chip_write(void *place, const void *bytes, size_t length);

/* One block, in place. A real chip has SM1; rhctest's software keys use SM4. */
void chip_encipher(const uint8_t key[BLOCK], uint8_t block[BLOCK]);
void chip_decipher(const uint8_t key[BLOCK], uint8_t block[BLOCK]);

void chip_random(uint8_t block[BLOCK]);

#endif
