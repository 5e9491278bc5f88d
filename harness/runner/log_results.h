/* What was found in a log, as results with a case for each rule. */
#ifndef RHC_LOG_RESULTS_H
#define RHC_LOG_RESULTS_H

#include "log_findings.h"
#include "results.h"

/*
 * Takes the findings' outcomes. The results name no card, so they merge with no others, and have
 * none of the cases that a conclusion requires.
 */
void log_results_add(struct results *results, const struct log_judge_operations *operations,
                     struct log_findings *findings);

#endif
