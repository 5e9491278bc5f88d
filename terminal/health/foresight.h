/* The terminal's commands as the model takes them: for judging, and for planning ahead. */
#ifndef RHC_FORESIGHT_H
#define RHC_FORESIGHT_H

#include "terminal.h"

/* What the terminal knows of a command that it has sealed under `df`. The answer is left NULL. */
struct exchange exchange_of(const struct command *command, const struct apdu *sealed, enum df df);

/* As `model_foresee`, with the challenges that the command would fetch. */
struct forecast foresee(const struct terminal *t, struct knowledge *known,
                        const struct command *command);

/* For a choice that no single answer shows, and that a case has found out. */
void learn_choice(struct terminal *t, enum choice choice, bool is_so);

#endif
