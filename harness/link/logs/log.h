/* A recorded log, as what happened to the card in each reader. It knows no family. */
#ifndef RHC_LOG_H
#define RHC_LOG_H

#include "apdu.h"
#include "card_link.h"

#include <stdio.h>

enum { MOST_LOG_READERS = 16 };

enum log_entry_kind {
    LOG_EXCHANGE,   /* a command and its whole answer */
    LOG_UNFETCHED,  /* it was answered with 61xx or 6Cxx, and the rest was not asked for */
    LOG_UNANSWERED, /* it may have run, and the card may have lost its power */
    LOG_ASIDE,      /* one for the reader, or a stray GET RESPONSE; the card may have seen it */
    LOG_RESET,      /* which a reader may not have passed on */
    LOG_PAUSE,      /* time enough to change cards, in a log that would not show it */
    LOG_GAP,        /* anything may have happened to the card */
    LOG_NEW_CARD,   /* the same, and it may be one of another kind, in another reader */
};

struct log_entry {
    enum log_entry_kind kind;
    size_t reader;
    bool hides_resets;
    bool mixes_readers; /* so this may be a SAM's exchange */
    uint64_t line;      /* of the command */
    uint64_t last_line; /* of the answer */
    struct apdu command;
    struct response response;
    enum reset_kind reset;
    bool reset_is_sure; /* as no reader stands before the card */
};

struct log_listener {
    void (*take)(void *context, const struct log_entry *entry);
    void *context;
};

struct log_facts {
    const char *format; /* a message */
    uint64_t commands;
    uint64_t torn_line; /* the first that was left out as half written, or 0 */
};

/*
 * Reads from the start of a file that can seek, in constant memory. The content tells the format.
 * A problem names the line.
 */
bool log_read(FILE *file, struct log_listener listener, struct log_facts *facts,
              struct problem *problem);

#endif
