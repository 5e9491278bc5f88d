/* What a conclusion requires, and how much of it the results hold, whatever was selected. */
#ifndef RHC_COVERAGE_H
#define RHC_COVERAGE_H

#include "results.h"

enum {
    FULL_STREAMS = 100,
    FULL_PULLS = 3,
};

/* How a case that passed was judged on less than the default. */
enum shortfall {
    FEW_STREAMS,
    MILDER_RULE, /* the default rule fails it */
    FEW_PULLS,
    SHORTFALLS,
};

struct coverage {
    size_t required;
    size_t absent;
    size_t verdicts[VERDICTS];
    size_t shortfalls[SHORTFALLS];
    size_t judged_in_full;
};

/* Of one suite, or of all for NULL. Zero for a suite that is not required. */
struct coverage coverage_of(const struct results *results, const char *suite);

/* Whether all of the row was judged in full, as a pass or as a failure. */
bool item_was_tested(const struct results *results, const struct item_table *table, unsigned row);
unsigned untested_items(const struct results *results, const struct item_table *table);

/* The row that a case belongs to, or 0. */
unsigned item_row_of(const struct case_result *result, const struct item_table *table);

#endif
