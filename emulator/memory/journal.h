/*
 * Makes a command's writes atomic. Whole new pages go to a log, a checksummed mark names their
 * places, they are copied home, and the mark is cleared. A power-up that finds a whole mark copies
 * them again, which is safe however often it is cut.
 */
#ifndef RHC_JOURNAL_H
#define RHC_JOURNAL_H

#include "eeprom.h"

enum {
    /* 255 bytes touch five pages, and a command may change a counter and a cursor too. */
    JOURNAL_CAPACITY = 7,
    JOURNAL_FREE_PAGES = EEPROM_PAGES - JOURNAL_CAPACITY - 1,
};

/* The pages that a command has changed so far, in RAM. Zero is the empty transaction. */
struct transaction {
    size_t count;
    size_t pages[JOURNAL_CAPACITY];
    uint8_t contents[JOURNAL_CAPACITY][EEPROM_PAGE];
};

void transaction_write(struct transaction *transaction, const struct eeprom *eeprom, size_t address,
                       const uint8_t *bytes, size_t length);

void journal_commit(struct eeprom *eeprom, const struct transaction *transaction);
void journal_recover(struct eeprom *eeprom);

/* The steps of those two, in the order of a commit. */
void journal_log(struct eeprom *eeprom, const struct transaction *transaction);
void journal_set_mark(struct eeprom *eeprom, const struct transaction *transaction);
void journal_apply(struct eeprom *eeprom, const struct transaction *transaction);
void journal_clear_mark(struct eeprom *eeprom);

/* Reads the logged transaction back. False if there is no whole mark. */
bool journal_load(const struct eeprom *eeprom, struct transaction *transaction);

#endif
