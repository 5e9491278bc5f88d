/* Requests to stop that come from outside. */
#ifndef RHC_OS_INTERRUPTS_H
#define RHC_OS_INTERRUPTS_H

#include <signal.h>

/*
 * From now on Ctrl-C, a request to end and a closed terminal only set this flag, and show the
 * message `notice` on standard error. A second Ctrl-C ends the program.
 */
const volatile sig_atomic_t *interrupts_catch(const char *notice);

#endif
