/* What a simulator that rhctest has started adds to a case's verdict. */
#ifndef RHC_SIMULATOR_LOG_H
#define RHC_SIMULATOR_LOG_H

#include "case.h"

/* So that nothing from before a case is laid at its door. */
void simulator_log_drop(const struct bench *bench);

/*
 * Fails the case if the simulator has crashed or hung since the last call. Otherwise, if
 * `explains`, a case that went wrong gets its standard error as a note.
 */
void simulator_log_judge(const struct bench *bench, const struct test_case *test, bool explains,
                         struct outcome *outcome);

#endif
