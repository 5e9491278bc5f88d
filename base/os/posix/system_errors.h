#ifndef RHC_OS_SYSTEM_ERRORS_H
#define RHC_OS_SYSTEM_ERRORS_H

/* For those that errors.c does not list, mostly in the system's own words. */
const char *uncommon_error_reason(int number);

#endif
