/* From an answer that is in hand to a verdict. Nothing here talks to the card. */
#ifndef RHC_FINDINGS_H
#define RHC_FINDINGS_H

#include "steps.h"

bool refusal_matches(struct refusal refusal, const struct response *response);

/* Makes the flows that follow part of what is judged, or not. Returns the setting before. */
bool judge_flows(struct terminal *t, bool judging);

/* Judges the answer to `command` by a test of the caller's. */
void expect_answer(struct terminal *t, bool holds, const struct command *command,
                   const char *expected, const struct response *response);

/* Judges anything else. */
void expect_that(struct terminal *t, bool holds, const char *step, const char *expected,
                 const char *got);

/* Ends the case at an answer that a flow cannot go on from. */
void reject_answer(struct terminal *t, const struct command *command, const char *expected,
                   const struct response *response);

/* Ends the case as one that --resume takes again. */
void stop_at_link_error(struct terminal *t, const char *step, const struct problem *trouble);

/* Ends a case that needs a DF, or for the MF a card, which is locked beyond undoing. */
void stop_at_used_sample(struct terminal *t, enum df df);

#endif
