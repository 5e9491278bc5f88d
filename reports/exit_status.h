/* How a command ends. */
#ifndef RHC_EXIT_STATUS_H
#define RHC_EXIT_STATUS_H

#include "problem.h"

enum exit_status {
    EXIT_PASSED = 0,
    EXIT_FAILED = 1,
    EXIT_BAD_INPUT = 2, /* nothing was sent to the card */
    EXIT_INCOMPLETE = 3,
};

/* Prints the problem as one line on standard error, and returns `status`. */
int complain(const struct problem *problem, enum exit_status status);

#endif
