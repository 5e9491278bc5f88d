/*
 * The steps of a case. The model says what each answer may be; a step says what the case means by
 * it, and is a defect of rhctest if the model cannot agree. All but `sc_require` are stimuli, after
 * which any breach fails the case.
 */
#ifndef RHC_SC_EXPECT_H
#define RHC_SC_EXPECT_H

#include "exchange.h"

/* A step that arranges, and must succeed. */
struct response sc_require(struct terminal *t, struct sc_command command);

struct response sc_expect_success(struct terminal *t, struct sc_command command);

/* `reason` is the usual status of what is wrong. A look at the card follows. */
void sc_expect_refusal(struct terminal *t, struct sc_command command, status_word reason);

/* The same with no look, so that the next command comes right after it. */
struct response sc_expect_bare_refusal(struct terminal *t, struct sc_command command,
                                       status_word reason);

/* Where the answer depends on the card's state or on a variant. */
struct response sc_try(struct terminal *t, struct sc_command command);

/* These send a command only if the manual judges it, or only if every card must refuse it. */
bool sc_try_if_judged(struct terminal *t, struct sc_command command);
bool sc_try_if_wrong(struct terminal *t, struct sc_command command);

/* From here on a breach fails the case. */
void sc_begin_test(struct terminal *t);

#endif
