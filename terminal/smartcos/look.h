/* Reads back all that can be read, so that the model sees whatever a command has done. */
#ifndef RHC_SC_LOOK_H
#define RHC_SC_LOOK_H

#include "terminal.h"

/* The state, the PIN's tries, which file is current and, by the account, whether the PIN is held.
 * It changes none of them. */
void sc_glance(struct terminal *t);

/* The balance, the totals and the log, if the PIN is held. */
void sc_look_at_account(struct terminal *t);

/* A glance, and whatever this command would have changed had it not been refused. */
void sc_look_after(struct terminal *t, const struct apdu *apdu);

/* All of these, and each file that the present state may read. Any of them may then be current. */
void sc_look(struct terminal *t);

/* After a reset, every DF in every state that shows more of it. */
void sc_audit(struct terminal *t);

/* A card whose GET CARDDATA is wrong fails sc-6.26, and the other cases then do without. */
void sc_check_card_data(struct terminal *t);

#endif
