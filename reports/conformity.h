/* What results say of a sample against the whole of part 6, whatever was selected. */
#ifndef RHC_CONFORMITY_H
#define RHC_CONFORMITY_H

#include "results.h"

enum conformity { CONFORMS, DOES_NOT_CONFORM, INCOMPLETE };

struct required_suite {
    const char *name;
    size_t cases;
};

enum { REQUIRED_SUITES = 6 };
extern const struct required_suite required_suites[REQUIRED_SUITES];

/* The cases that part 6 gives methods for. */
struct coverage {
    size_t required;
    size_t absent;
    size_t verdicts[VERDICTS];
};

/* Of one suite, or of all for NULL. Zero for a suite outside part 6. */
struct coverage coverage_of(const struct results *results, const char *suite);

enum conformity conformity_of(const struct results *results);

/* Part 6's lists of test items. A row's cases have ids that start with CLAUSE-ROW. */
struct item_table {
    const char *clause;
    unsigned rows;
};
extern const struct item_table card_items, terminal_items;

/* Whether all of the row was judged, as a pass or as a failure. */
bool item_was_tested(const struct results *results, const struct item_table *table, unsigned row);

/* The row that a case belongs to, or 0. */
unsigned item_row_of(const struct case_result *result, const struct item_table *table);

#endif
