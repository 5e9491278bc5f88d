/* From the p-values of many streams to the final table, with the rules' findings for each row. */
#ifndef RHC_SUMMARY_H
#define RHC_SUMMARY_H

#include "analysis.h"
#include "problem.h"
#include "rules.h"

struct row_summary {
    struct tally tally;
    uint64_t missing;             /* streams that were planned, and not collected */
    double uniformity;            /* or NOT_APPLICABLE */
    bool judged;                  /* it applied, and at a recommended size */
    struct finding finding;       /* over all batches, by its battery's own rules alone */
    uint64_t least_passed[RULES]; /* of the streams that it applied to and the missing ones */
};

struct summary {
    size_t streams;
    size_t planned;
    size_t batches;
    struct terms terms;
    double chance_marks; /* the rows that a perfect generator fails by the standard's rule, on
                            average */
    struct row_summary rows[MOST_ROWS];
};

/* With fewer streams than `planned`, a row fails only if no further ones could save it. */
void summarise(const struct battery *battery, const struct p_values *p_values, size_t planned,
               struct summary *summary);

/* Whether `summarise` would fail a row of the test for the batch of the last stream. It is quicker.
 */
bool test_is_lost(const struct battery *battery, const struct p_values *p_values, size_t planned,
                  enum random_test test, enum rule rule);

/* PREFIXpvalues.tsv and PREFIXsummary.tsv. */
bool write_tables(const struct battery *battery, const struct p_values *p_values,
                  const struct summary *summary, const char *folder, const char *prefix,
                  struct problem *problem);

#endif
