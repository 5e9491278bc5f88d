#ifndef RHC_SHELL_H
#define RHC_SHELL_H

#include "problem.h"

/*
 * Runs a shell command in `folder`, with `variable` ("NAME=value", or NULL) added to the
 * environment. False if it fails or outlasts the time-out; the problem then completes "the command
 * ..." and quotes the end of its output. What it leaves running in the background is left alone.
 */
bool shell_run(const char *command, const char *folder, const char *variable, double timeout,
               struct problem *problem);

#endif
