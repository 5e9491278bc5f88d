/* What a run works with. It owns none of it. */
#ifndef RHC_BENCH_H
#define RHC_BENCH_H

#include "channel.h"
#include "keyring.h"
#include "rig.h"

#include <signal.h>

struct bench {
    struct channel *channel;
    struct keyring *keys;
    struct rig *rig;
    const uint8_t *card_factor; /* NULL: from the ATR */
    uint64_t seed;
    bool trust_card;
    bool destructive; /* the user gives the card up */
    const volatile sig_atomic_t *interrupted;
};

#endif
