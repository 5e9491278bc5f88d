/* What a terminal learns of a card before it trusts it with a key or a write. */
#ifndef RHC_SURVEY_H
#define RHC_SURVEY_H

#include "terminal.h"

/* Only reads, and judges nothing: the factors, the tag coding, and the locks that the card came
 * with. */
void survey_card(struct terminal *t);

/* False, with the likely causes, if this is not the card that the keys are for. It costs no try. */
bool confirm_card(struct terminal *t, struct problem *problem);

/* Finds out whether the reader's resets reach the card. */
void survey_reader(struct terminal *t);

/* As `atr_parse`, with bytes that look made up counted if the survey has proved them the card's. */
bool historical_bytes_of(const struct terminal *t, struct atr_facts *facts);

#endif
