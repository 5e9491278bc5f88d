/* Why a call to the system failed. */
#ifndef RHC_OS_ERRORS_H
#define RHC_OS_ERRORS_H

/* The reason for an `errno`, as a message. It is valid until this thread's next call. */
const char *error_reason(int number);

/* The same, for the last failure of the C library or of a function in this folder. */
const char *last_error_reason(void);

#endif
