/*
 * For what no caller can mend: memory that is not to be had, or a cipher that OpenSSL cannot
 * compute. Such a failure leaves the work at hand, and not the process, so that whoever changed a
 * card can still put it back and report.
 */
#ifndef RHC_RESCUE_H
#define RHC_RESCUE_H

#include "problem.h"

/* False, with the cause, if `work` was abandoned. What it had allocated is then lost. */
bool rescue_run(void (*work)(void *context), void *context, struct problem *problem);

/* Returns to this thread's innermost `rescue_run`. With none, the program ends with status 3. */
_Noreturn void abandon(const struct problem *cause);
_Noreturn void abandon_for_memory(void);

/* Messages and `say` need memory, and so stand above this file. They hand their words down. */
void rescue_set_voice(const char *out_of_memory, void (*speak)(const char *cause));

#endif
