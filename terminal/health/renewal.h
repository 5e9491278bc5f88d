/* For a case that needs the card as it was more than once. */
#ifndef RHC_RENEWAL_H
#define RHC_RENEWAL_H

#include "terminal.h"

/* Fills each try counter that may have run low, clears each count of wrong MACs, and starts afresh.
 */
void fill_counters(struct terminal *t);

/* For a card that has miscounted: the next filling leaves out no counter. */
void doubt_counters(struct terminal *t);

/* As `fill_counters`, after putting the card back as between two cases. */
void renew_card(struct terminal *t);

/* Has the rig issue the card afresh, which needs `permit.restorable`. */
void reissue_card(struct terminal *t);

#endif
