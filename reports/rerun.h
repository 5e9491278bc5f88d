/* The command that runs one case again, as every report gives it. */
#ifndef RHC_RERUN_H
#define RHC_RERUN_H

#include "results.h"

#define RERUN_FOLDER "rhctest-rerun"

/*
 * A new string, or NULL if the case has none. Unless the command names a folder, it gets one for
 * this case alone, so that pasting it overwrites no run's evidence.
 */
char *rerun_command(const struct case_result *result);

#endif
