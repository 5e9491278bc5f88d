/* Holds an answer against the demands of one situation. */
#ifndef RHC_MODEL_VERDICT_H
#define RHC_MODEL_VERDICT_H

#include "situation.h"

/* Whether the status is one that the demands allow, and comes with no data unless some is due. */
bool status_is_allowed(const struct situation *s);

/* For a status that is not: the rule that it breaks, and what was allowed. */
void explain_status(const struct situation *s, struct breach *breach);

/* Settles each open fact that this answer decides, and corrects each that it contradicts. */
void learn_from_status(struct situation *s);

/* What a card gives that meets every open demand. */
status_word likeliest_status(const struct situation *s);

/* Whether at most one demand is unmet, and the right and the challenge are known. */
bool has_one_outcome(const struct situation *s);

/* A bit for each rule that this answer has put to the test. */
unsigned rules_tried_by(const struct situation *s);

#endif
