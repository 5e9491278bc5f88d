/* Commands and answers in words, for findings. */
#ifndef RHC_STEPS_H
#define RHC_STEPS_H

#include "terminal.h"

enum { ANY_ERROR = 0 };

/* A refusal: this status (or ANY_ERROR), or the other one if it is set, and no data. */
struct refusal {
    status_word sw;
    status_word or_sw;
};

struct phrase {
    char text[800];
};

struct phrase phrase_of(const char *format, ...) PRINTF_LIKE(1, 2);
struct phrase describe_refusal(struct refusal refusal);
struct phrase describe_answer(const struct response *response);

/* For example "UPDATE RECORD in DF01/EF05, with no fresh challenge". */
struct phrase describe_step(const struct terminal *t, const struct command *command);
struct phrase describe_step_at(const struct command *command, enum df df, enum ef file);

#endif
