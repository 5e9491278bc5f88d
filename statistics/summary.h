/* From the p-values of many streams to the final table, with both rules' findings for each row. */
#ifndef RHC_SUMMARY_H
#define RHC_SUMMARY_H

#include "analysis.h"
#include "problem.h"

enum rule {
    RULE_CALIBRATED,
    RULE_NIST,
    RULES,
};

enum {
    P_VALUE_BINS = 10,
    /* Below this, even the failure of every stream is too likely to count. */
    LEAST_STREAMS_FOR_PROPORTION = 3,
    LEAST_STREAMS_FOR_UNIFORMITY = 55,
    LARGEST_BATCH = 1000,
};

#define NIST_UNIFORMITY 0.0001

struct row_summary {
    uint64_t bins[P_VALUE_BINS];
    uint64_t passed;
    uint64_t total;    /* streams to which the test applied */
    double uniformity; /* or NOT_APPLICABLE */
    bool judged;       /* it applied, and at a recommended size */
    bool fails[RULES];
    double evidence;              /* the lowest probability that the calibrated rule found */
    uint64_t least_passed[RULES]; /* of `total`, for the rule to accept the proportion */
};

struct summary {
    size_t streams;
    size_t batches;
    double threshold;    /* that `evidence` must reach */
    double chance_marks; /* how many rows a perfect generator gets marked in by NIST's rule, on
                            average */
    bool judges_uniformity;
    struct row_summary rows[MOST_ROWS];
};

void summarise(const struct battery *battery, const struct p_values *p_values,
               struct summary *summary);

/* pvalues.tsv and summary.tsv. */
bool write_tables(const struct battery *battery, const struct p_values *p_values,
                  const struct summary *summary, const char *folder, struct problem *problem);

#endif
