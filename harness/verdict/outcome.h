/* What became of one case. All strings are owned, and NULL where there is nothing to say. */
#ifndef RHC_OUTCOME_H
#define RHC_OUTCOME_H

#include "status_word.h"

enum verdict {
    VERDICT_PASS,
    VERDICT_FAIL,    /* the card broke this case's requirement */
    VERDICT_ERROR,   /* it could not be judged */
    VERDICT_SKIPPED, /* it was not tested */
    VERDICTS,
};

const char *verdict_name(enum verdict verdict);

/* The answer to each value of one byte of a command. */
struct sweep_map {
    char field[4];
    status_word answers[256]; /* 0: not sent */
    bool wrong[256];
};

struct outcome {
    enum verdict verdict;
    char *message; /* one line that says why it is no pass */
    char *step;
    char *expected;
    char *got;
    char *exchanges;         /* the last ones before that step ended */
    struct sweep_map *sweep; /* of a sweep that failed */
    struct string_list notes;
};

void outcome_free(struct outcome *outcome);

#endif
