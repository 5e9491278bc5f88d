/* A card OS for the Residents' Health Card (WS/T 543), as its chip calls it. */
#ifndef COS_H
#define COS_H

#include <stddef.h>
#include <stdint.h>

/* At power-on, and at a reset. */
void cos_start(void);

/* Each returns the length of what it has put there. An answer takes up to 258 bytes. */
size_t cos_atr(uint8_t *atr);
size_t cos_process(const uint8_t *bytes, size_t length, uint8_t *answer);

#endif
