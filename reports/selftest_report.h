/* The findings of a self-test: results whose suites are "cases", "variants" and "faults". */
#ifndef RHC_SELFTEST_REPORT_H
#define RHC_SELFTEST_REPORT_H

#include "problem.h"
#include "results.h"

/* As Markdown: which faults each case caught, and each variant and fault with its finding. */
bool selftest_report_write(const struct results *results, const char *path,
                           struct problem *problem);

/* One sentence of totals, in a new string. */
char *selftest_summary(const struct results *results);

#endif
