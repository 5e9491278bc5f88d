/* What a test may order to go wrong with an exchange, and when. */
#ifndef RHC_TEST_TROUBLE_H
#define RHC_TEST_TROUBLE_H

#include "problem.h"

enum trouble_kind {
    TROUBLE_NONE,
    TROUBLE_MUTE,
    TROUBLE_PARITY,
    TROUBLE_EMPTY,
    TROUBLE_CUT,
    TROUBLE_REFUSE,
    TROUBLE_PULL,
    TROUBLE_BUSY,
    TROUBLE_FORGET,
    TROUBLE_KINDS,
};

struct trouble {
    enum trouble_kind kind;
    char match[64];    /* how the command's digits begin; a dot stands for any digit */
    size_t longer;     /* than this the command must be */
    uint64_t to_spare; /* commands that fit, before the first that it strikes */
    uint64_t times;    /* that it has left to strike */
    bool after;        /* the command takes effect all the same */
    double seconds;
};

/* Reads KIND [OPTION...], as tests/e2e/reader.sh describes them. */
bool trouble_parse(char *const *words, size_t count, struct trouble *trouble,
                   struct problem *problem);

/* Counts the command, if it fits. */
bool trouble_strikes(struct trouble *trouble, const uint8_t *command, size_t length);

const char *trouble_name(enum trouble_kind kind);

/* What follows "NAME=" in the word, or NULL. */
const char *option_value(const char *word, const char *name);

#endif
