/* Collects GET CHALLENGE's output once for a run, into random.bin and through the selected
 * batteries. */
#ifndef RHC_COLLECTION_H
#define RHC_COLLECTION_H

#include "randomness_verdict.h"
#include "terminal.h"

/* The first such case of a run collects for all. They end in an error if that cannot be completed.
 */
void judge_challenges(struct terminal *t, const void *random_case);

#define JUDGES_CHALLENGES(battery, test)             \
    .challenges = true, .run_row = judge_challenges, \
    .row = &(const struct random_case)ROW(battery, test)

#endif
