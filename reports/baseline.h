/* The failures that a gate knows of. A baseline changes the exit status, and never a verdict. */
#ifndef RHC_BASELINE_H
#define RHC_BASELINE_H

#include "problem.h"
#include "results.h"

struct known_failure {
    char *id;
    char *reason;
};

/* Zero is the empty baseline. */
struct baseline {
    size_t count;
    struct known_failure *entries;
    struct results run; /* if it is a results.json, which excuses only the same failures */
};

/* Takes a results.json, or lines of one of `ids` and a reason. `baseline_free` follows in any case.
 */
bool baseline_parse(const char *text, const struct string_list *ids, struct baseline *baseline,
                    struct problem *problem);
bool baseline_read(const char *path, const struct string_list *ids, struct baseline *baseline,
                   struct problem *problem);

/* Sets each case's `known_failure` and `other_failure`, or clears them. */
void baseline_apply(const struct baseline *baseline, struct results *results);

void baseline_free(struct baseline *baseline);

#endif
