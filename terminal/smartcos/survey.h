/* Finds out whether the card may be written to, and makes it blank again. */
#ifndef RHC_SC_SURVEY_H
#define RHC_SC_SURVEY_H

#include "terminal.h"

/* Sets the condition to blank, or to unfit with the reason. It erases the card if it may. */
void sc_survey(struct terminal *t, struct problem *problem);

/*
 * Ends the case on a card that should be blank and was found unfit. If only its ATR, or only its
 * answer to SELECT, says otherwise, that is the card's fault.
 */
void sc_judge_blankness(struct terminal *t, bool by_atr, const struct problem *why_unfit);

/* Sends the erase command of related cards, unless that has failed before. */
void sc_erase(struct terminal *t);

/* The terminal knows nothing of the card any more. */
void sc_forget_card(struct terminal *t, bool was_made_blank);

/* In the middle of a case, by the rig or by erasing. False, with nothing done, if neither can. */
bool sc_make_blank(struct terminal *t);

#endif
