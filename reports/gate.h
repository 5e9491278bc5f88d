/* From results to the exit status. */
#ifndef RHC_GATE_H
#define RHC_GATE_H

#include "exit_status.h"
#include "results.h"

/* Prints what a baseline changed. */
int gate_status(const struct results *results, bool require_all);

/* Says where the reports are, and returns the last status. `folder` is NULL if some could not be
 * written. */
int conclude(int status, const char *folder);

#endif
