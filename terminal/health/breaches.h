/*
 * What becomes of an answer that the model does not allow. It fails the case in which it is seen,
 * unless an earlier case has failed for the same rule: so one fault fails few cases.
 */
#ifndef RHC_BREACHES_H
#define RHC_BREACHES_H

#include "terminal.h"

/* `step` is the command in words, as it was before the model followed the answer. */
void record_breach(struct terminal *t, const struct breach *breach, const char *step,
                   const struct response *response);

/* With `strict`, a breach ends the case at once, whatever came before. Returns the setting before.
 */
bool judge_by_model(struct terminal *t, bool strict);

/* The one that ended a strict case. Its rule is MODEL_RULES if there was none. */
const struct breach *last_breach(const struct terminal *t);
void forget_last_breach(struct terminal *t);

/* Adds to a case's outcome what the model has found since the last call. */
void add_breaches(struct terminal *t, struct outcome *outcome);

#endif
