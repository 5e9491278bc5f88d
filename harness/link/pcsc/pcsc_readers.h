/* The PC/SC readers of this machine, and the choice of one by name. */
#ifndef RHC_PCSC_READERS_H
#define RHC_PCSC_READERS_H

#include "atr.h"
#include "problem.h"

enum { MOST_READERS = 16, READER_NAME_SIZE = 256 };

struct reader {
    char name[READER_NAME_SIZE];
    bool holds_card;
    bool in_use;
    struct atr atr;
};

struct reader_list {
    size_t count;
    struct reader readers[MOST_READERS];
};

/* False if the service cannot be asked. No reader at all is an empty list. */
bool pcsc_list_readers(struct reader_list *list, struct problem *problem);

/*
 * The reader with this name, or with this unique part of a name; for "", the one reader that holds
 * a card. It never guesses: otherwise NULL, and the problem lists the readers.
 */
const struct reader *reader_choose(const struct reader_list *list, const char *name,
                                   struct problem *problem);

/* Sets the cause and cure for a PC/SC error code. Returns false. */
bool pcsc_problem(struct problem *problem, long code);

#endif
