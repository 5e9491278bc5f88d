/*
 * A case while it runs. The first finding is its verdict and stops it: from then on each step does
 * nothing, so a case needs no test after each line.
 */
#ifndef RHC_TRIAL_H
#define RHC_TRIAL_H

#include "outcome.h"

/* Start with `recent_exchanges` and `source` set, and the rest zero. */
struct trial {
    char *(*recent_exchanges)(const void *source);
    const void *source;
    struct outcome outcome;
    bool stopped;
    size_t checks; /* how often the card was judged; a case with none cannot pass */
};

/* A step whose answer was not the expected one. `trial_find` lets a sweep go on after it. */
void trial_find(struct trial *trial, enum verdict verdict, const char *step, const char *expected,
                const char *got);
void trial_stop_at(struct trial *trial, enum verdict verdict, const char *step,
                   const char *expected, const char *got);

/* Ends the case for a reason that is not the card's answer. */
void trial_error(struct trial *trial, const char *format, ...) PRINTF_LIKE(2, 3);
void trial_skip(struct trial *trial, const char *format, ...) PRINTF_LIKE(2, 3);

/* Says under what circumstances the finding was made, such as "in cycle 7". */
void trial_prefix_finding(struct trial *trial, const char *circumstances);

/* Something for the report that is no finding. */
void trial_note(struct trial *trial, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
