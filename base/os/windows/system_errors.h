/* Windows' error codes, as values of `errno`. */
#ifndef RHC_OS_SYSTEM_ERRORS_H
#define RHC_OS_SYSTEM_ERRORS_H

#include <stdbool.h>

/* A code that no such value stands for is kept, and `error_reason` takes it too. */
int error_from_code(unsigned long code);

/* Returns `has_worked`. If it is false, the last call's code goes to `errno`. */
bool worked(bool has_worked);

/* In the user's language. Valid until this thread's next call. */
const char *code_reason(unsigned long code);

/* For those that errors.c does not list. */
const char *uncommon_error_reason(int number);

#endif
