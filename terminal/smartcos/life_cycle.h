/* Resets, and what the ATR says of the card (chapter 4). */
#ifndef RHC_SC_LIFE_CYCLE_H
#define RHC_SC_LIFE_CYCLE_H

#include "terminal.h"

/* The high half of the life byte. */
enum sc_life {
    SC_LIFE_BLANK = 0x0,
    SC_LIFE_CODE_LOCKED = 0x1,
    SC_LIFE_BEGUN = 0x2,
    SC_LIFE_ENDED = 0x6,
    SC_LIFE_BLOCKED = 0x7,
};

struct sc_atr {
    bool is_smartcos; /* if not, the rest is zero */
    unsigned life;
    uint8_t version;
    const uint8_t *serial; /* in the ATR */
    size_t serial_length;
};

struct sc_atr sc_atr_read(const struct atr *atr);

/* The serial number in hex, or all of an ATR that has none. */
void sc_identify(const struct atr *atr, char identity[2 * ATR_MAX + 1]);

/* A message, such as "blank". */
const char *sc_describe_life(unsigned life);

/* Fails the case unless the last ATR suits the card's state. */
void sc_judge_atr(struct terminal *t);

/*
 * By the last ATR. Only a restore command may bring another card: the leave to write and to erase
 * was given for the first. If it is another, the case is an error and the run ends.
 */
bool sc_card_is_the_same(struct terminal *t);
const char *sc_another_card(void); /* the message */

bool sc_atr_is_of_family(const struct terminal *t);

/* It judges the ATR if the case does, and else only sees that the card is still the same. */
void sc_reset(struct terminal *t, enum reset_kind kind);

#endif
