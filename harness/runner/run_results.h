/* A run's results before its first case. */
#ifndef RHC_RUN_RESULTS_H
#define RHC_RUN_RESULTS_H

#include "runner.h"

/* Adds a result for each selected case, with no outcome yet. */
void describe_cases(const struct selection *selection, struct results *results);

/* Each case is "not run", or as an earlier run finished it, so the results are true whenever they
 * are written. */
void run_results_start(const struct run *run, struct results *results);

void set_not_run(struct outcome *outcome, const char *reason);

/* Sets the facts that need no card: the tool's version, the time and the host. */
void describe_tool(struct results *results);

#endif
