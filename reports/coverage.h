/* What part 6 requires, and how much of it the results hold, whatever was selected. */
#ifndef RHC_COVERAGE_H
#define RHC_COVERAGE_H

#include "results.h"

enum {
    REQUIRED_SUITES = 6,
    FULL_STREAMS = 100,
    FULL_PULLS = 3,
};

extern const char *const required_suites[REQUIRED_SUITES];

/* Of the cases that part 6 gives methods for, in its order: of one suite, or of all for NULL. */
struct string_list required_ids(const char *suite);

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

/* Of one suite, or of all for NULL. Zero for a suite outside part 6. */
struct coverage coverage_of(const struct results *results, const char *suite);

/* Part 6's lists of test items. A row's cases have ids that start with CLAUSE-ROW. */
struct item_table {
    const char *clause;
    unsigned rows;
};
extern const struct item_table card_items, terminal_items;

/* Whether all of the row was judged in full, as a pass or as a failure. */
bool item_was_tested(const struct results *results, const struct item_table *table, unsigned row);
unsigned untested_items(const struct results *results, const struct item_table *table);

/* The row that a case belongs to, or 0. */
unsigned item_row_of(const struct case_result *result, const struct item_table *table);

#endif
