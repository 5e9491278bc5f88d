/* Holds back what would harm a sample unasked. */
#ifndef RHC_GUARD_H
#define RHC_GUARD_H

#include "terminal.h"

/* Ends the case with an error if the command must not be sent. */
void guard(struct terminal *t, const struct command *command);

#endif
