/* From the final table to the verdict of a case of 5.3, or of GM/T 0005. */
#ifndef RHC_RANDOMNESS_VERDICT_H
#define RHC_RANDOMNESS_VERDICT_H

#include "bench.h"
#include "summary.h"
#include "trial.h"

/* The `row` of each case that judges challenges. */
struct random_case {
    enum battery_kind battery;
    enum random_test test;
};

struct examination {
    struct battery battery;
    enum rule rule;
    struct summary summary;
    const char *stopped_for; /* the id of the case whose failure ended the collection; or NULL */
};

static inline enum rule rule_for(enum battery_kind battery,
                                 const struct randomness_options *options)
{
    if (battery == BATTERY_GMT)
        return RULE_GMT;
    return options->nist_rule ? RULE_NIST : RULE_CALIBRATED;
}

/* Notes what the rules find, and gives the outcome the test's rows. */
void judge_randomness(struct trial *trial, const struct examination *x, enum random_test test);

/* randomness_notes.c: what holds for all 15 cases of a battery. */
void note_randomness(struct string_list *notes, const struct examination *x);
/* Whether it is a trial, and how often the rule fails a perfect generator. */
void note_gmt_risk(struct string_list *notes, const struct examination *x);

#endif
