/* Why an operation failed, as one message for the user: the cause, then the cure. */
#ifndef RHC_PROBLEM_H
#define RHC_PROBLEM_H

#include "bytes.h"

struct problem {
    char text[2048];
};

/* Returns false, so that a failing function can end with `return problem_set(...)`. */
bool problem_set(struct problem *problem, const char *format, ...) PRINTF_LIKE(2, 3);

/* Puts the place, such as a file and line, before the message. Returns false. */
bool problem_prefix(struct problem *problem, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
