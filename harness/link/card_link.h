/* A way to a card: a few operations that know nothing of what the bytes mean. */
#ifndef RHC_CARD_LINK_H
#define RHC_CARD_LINK_H

#include "atr.h"
#include "problem.h"
#include "say.h"

#include <stdlib.h>

/* What became of an operation. Never a status word, and never a verdict. */
enum link_status {
    LINK_OK,
    LINK_LOST,          /* no answer, and the card's state is gone */
    LINK_GARBLED,       /* an answer that is no response APDU */
    LINK_UNDELIVERABLE, /* the reader reports an error, and the card may be alive */
};

enum reset_kind {
    RESET_COLD,
    RESET_WARM,
};

enum { LINK_MAX_ANSWER = 65538 };

struct link_answer {
    size_t length;
    uint8_t bytes[LINK_MAX_ANSWER];
};

/* What the in-band rig asks of a simulator. */
enum rig_order {
    ORDER_RESTORE,
    ORDER_TEAR,
    ORDER_TEAR_RECOVERY,
};

/* Of a simulator that rhctest has started. Each is owned, or NULL. */
struct simulator_log {
    char *mishap; /* how it first crashed or hung */
    char *errors; /* the end of its standard error */
};

static inline void simulator_log_free(struct simulator_log *log)
{
    free(log->mishap);
    free(log->errors);
}

struct card_link;

/* Each sets `problem` when it fails. */
struct link_operations {
    enum link_status (*transmit)(struct card_link *link, const uint8_t *command, size_t length,
                                 struct link_answer *answer, struct problem *problem);
    bool (*reset)(struct card_link *link, enum reset_kind kind, struct atr *atr,
                  struct problem *problem);
    /* Waits for a card that was lost or swapped, for about the link's time-out, and longer for a
     * reader that is still busy. NULL where none can be. */
    bool (*reconnect)(struct card_link *link, struct problem *problem);
    /* Lets another program at the card until `reconnect`. NULL where there is no need. */
    void (*release)(struct card_link *link);
    void (*close)(struct card_link *link);
    /* NULL where the link carries none. The problem goes on from "the order ". */
    bool (*order)(struct card_link *link, enum rig_order order, unsigned step,
                  struct problem *problem);
    /* Since the last call. NULL where rhctest has started nothing. */
    void (*take_log)(struct card_link *link, struct simulator_log *log);
};

/* The first member of each kind of link. */
struct card_link {
    const struct link_operations *operations;
    char name[256];          /* the reader or address, for reports */
    double timeout;          /* seconds that the card may stay mute or away */
    uint64_t mute_power_ups; /* how many the card has not answered so far */
    bool uses_t0;            /* valid after a reset */
    bool denies_atr;         /* at the last reset, a simulator itself said that it has none */
    bool has_reader;         /* which may make up the ATR, and keep the field on */
    /* Tells the user of a long wait. With NULL, that goes to the standard error. */
    void (*announce)(const char *text);
};

static inline void link_announce(const struct card_link *link, const char *text)
{
    if (link->announce)
        link->announce(text);
    else
        say(stderr, "%s\n", text);
}

static inline void link_close(struct card_link *link)
{
    if (link)
        link->operations->close(link);
}

#endif
