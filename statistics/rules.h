/* The three rules that judge one row over a batch of streams. docs/randomness.md gives the reasons.
 */
#ifndef RHC_RULES_H
#define RHC_RULES_H

#include "battery.h"

enum rule { RULE_CALIBRATED, RULE_NIST, RULE_GMT, RULES };

enum {
    P_VALUE_BINS = 10,
    /* Below this, even the failure of every stream is too likely to count. */
    LEAST_STREAMS_FOR_PROPORTION = 3,
    LEAST_STREAMS_FOR_UNIFORMITY = 55,
    LARGEST_BATCH = 1000,
    GMT_SAMPLES = 1000,
};

#define ALPHA 0.01
#define LEAST_UNIFORMITY 0.0001 /* of both standards */

struct tally {
    uint64_t bins[P_VALUE_BINS];
    uint64_t passed;
    uint64_t total;  /* streams to which the test applied */
    double lowest;   /* of their p-values */
    double surprise; /* Fisher's sum of -2 ln p */
};

/* What is the same for all rows and batches. */
struct terms {
    double threshold;   /* of the calibrated rule */
    bool judges_spread; /* the p-values take enough values for uniformity and for Fisher's method */
    bool cuts_expected; /* count of a bin to a whole number, as STS does */
};

struct finding {
    bool fails[RULES];
    double evidence; /* the lowest probability that the calibrated rule found */
    double combined; /* by Fisher's method, where that takes the place of uniformity; or
                        NOT_APPLICABLE */
};

/* NOT_APPLICABLE with no stream, and from STS under 10. */
double tally_uniformity(const struct tally *tally, bool cuts_expected);

/*
 * What holds whatever the `missing` streams of the batch will give: each rule finds as it would if
 * they turned out best for it. With `may_not_apply`, fewer of them may count.
 */
struct finding judge_tally(struct tally tally, uint64_t missing, bool may_not_apply,
                           const struct terms *terms);

/* Of `total`, for the rule to accept the proportion. */
uint64_t least_passed(enum rule rule, uint64_t total, const struct terms *terms);

/* That the rule of NIST or of GM/T 0005 fails a row of a perfect generator. */
double chance_of_mark(enum rule rule, uint64_t total);

#endif
