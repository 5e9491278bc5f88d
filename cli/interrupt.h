#ifndef RHC_INTERRUPT_H
#define RHC_INTERRUPT_H

#include <signal.h>

/* From now on Ctrl-C, SIGTERM and SIGHUP only set this flag. A second Ctrl-C ends the program. */
const volatile sig_atomic_t *catch_interrupts(void);

#endif
