/* All that can befall a card: each way to select, each reset, each outcome of each command. */
#ifndef RHC_FAULT_EVENTS_H
#define RHC_FAULT_EVENTS_H

#include "hooks.h"

enum { A_RESET = 0 }; /* in the place of an instruction */

/* What is so of an event on every conforming card. */
enum event_trait {
    CROSSES = 1 << 0,     /* to another DF, or is a reset */
    TO_SAME_DF = 1 << 1,  /* a SELECT */
    HAS_MAC = 1 << 2,     /* or is a command that should have one */
    WHEN_OPEN = 1 << 3,   /* it can start in an open application */
    WHEN_LOCKED = 1 << 4, /* or in a locked one */
    INTO_LOCKED = 1 << 5, /* a SELECT that gives 6283 */
    TO_MF = 1 << 6,
    ROUTINE = 1 << 7, /* no card can be surveyed or put back without it */
};

struct event {
    const char *name;
    const char *description; /* a message */
    uint8_t ins;
    enum check refused_by;
    unsigned traits;
    bool (*fits)(const struct moment *m); /* NULL where the rest says it all */
};

/* The list lasts as long as the program. The first call must not race with another. */
const struct event *all_events(size_t *count);

/* After a command or a reset. */
bool event_happens(const struct event *event, const struct moment *m);

#endif
