/* A card's EEPROM: written a page at a time, by a write that a loss of power can cut. */
#ifndef RHC_EEPROM_H
#define RHC_EEPROM_H

#include "prng.h"

enum {
    EEPROM_PAGE = 64,
    EEPROM_PAGES = 512,
};

/* What becomes of the page whose write is cut. */
enum cut_outcome {
    CUT_LANDS,
    CUT_VANISHES,
    CUT_LANDS_IN_PART,
    CUT_LEAVES_GARBAGE,
    CUT_OUTCOMES,
};

struct cut {
    unsigned write; /* 1 is the next write; 0 cuts none */
    enum cut_outcome outcome;
};

/*
 * Takes the cut that `*step` arms, and leaves 0, which arms none. Steps 1 to 4 cut the first page
 * write in each of the four ways, steps 5 to 8 the second, and so on.
 */
struct cut cut_take(unsigned *step);
void cut_explain(unsigned step, char *text, size_t size);

struct eeprom {
    uint8_t bytes[EEPROM_PAGES * EEPROM_PAGE];
    struct cut cut;
    bool power_lost;
};

/* The only way to change the memory. Once the power is lost, it changes nothing. */
void eeprom_write_page(struct eeprom *eeprom, size_t page, const uint8_t content[EEPROM_PAGE]);

static inline const uint8_t *eeprom_page(const struct eeprom *eeprom, size_t page)
{
    return eeprom->bytes + page * EEPROM_PAGE;
}

#endif
