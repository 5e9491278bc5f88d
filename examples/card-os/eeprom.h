/* All that outlasts the power. The file tree and the keys never change, so they stay in ROM. */
#ifndef EEPROM_H
#define EEPROM_H

#include "test_card.h" /* from 'rhctest personalisation' */

enum { LONGEST_UPDATE = 512 }; /* a whole cyclic file fits */

enum lock { UNLOCKED, LOCKED, LOCKED_FOR_GOOD };

struct application {
    uint8_t lock;
    uint8_t wrong_macs;
};

struct journal_entry {
    uint32_t offset;
    uint32_t length;
    uint8_t bytes[LONGEST_UPDATE];
};

extern struct eeprom {
    uint32_t journal_mark;
    struct journal_entry journal;
    uint8_t card_is_blocked;
    struct application applications[RHC_DF_COUNT];
    uint8_t tries_left[RHC_KEY_COUNT];
    uint8_t files[RHC_TOTAL_SIZE];
} eeprom;

/* Done once, at the factory. */
void eeprom_personalise(void);

/* Whenever the power fails, `place` is wholly old or wholly new after `eeprom_recover`. */
void eeprom_update(void *place, const void *bytes, size_t length);
void eeprom_update_byte(uint8_t *place, unsigned value);
void eeprom_recover(void);

#endif
