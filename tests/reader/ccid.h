/* A two-slot CCID reader on a serial line, as libccid's serial driver expects one. */
#ifndef RHC_TEST_CCID_H
#define RHC_TEST_CCID_H

#include "t1.h"

enum {
    CARD_SLOT,
    SAM_SLOT,
    SLOTS,
};

enum { CCID_MAX_FRAME = 600 };

struct ccid {
    int line;
    struct slot slots[SLOTS];
    struct protocol {
        bool may_negotiate; /* nothing was sent since the ATR */
        bool uses_t1;
        struct t1 t1;
    } protocols[SLOTS];
    uint8_t held[CCID_MAX_FRAME]; /* the reply that a busy slot keeps back */
    size_t held_length;
};

/* Reads one message from the line, and answers it, unless the slot turns busy. */
bool ccid_serve_message(struct ccid *ccid);

/* For a reply that is held: sends it if its time has come, and else asks the driver to wait. */
void ccid_keep_waiting(struct ccid *ccid);

#endif
