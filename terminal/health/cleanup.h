/* Saving the card's data, and bringing the card back after a case. */
#ifndef RHC_CLEANUP_H
#define RHC_CLEANUP_H

#include "terminal.h"

/* Reads, and so saves, every file that the keys at hand can read. */
void save_files(struct terminal *t);

/*
 * Undoes what the ledger lists: locks, MAC errors, try counters, data. With `thorough` it looks at
 * every lock and saved file, whatever the ledger says. Adds what it could not undo to `failures`.
 * What the bench kept it from stays in the ledger.
 */
void put_card_back(struct terminal *t, bool thorough, struct string_list *failures);

/* Reads every known file whole, for the model to judge. */
void find_stray_changes(struct terminal *t, struct string_list *failures);

/* Whether the card or a part of it is locked or blocked for good. */
bool card_is_spent(const struct terminal *t);

/* Whether the ledger has no work left. */
bool card_is_settled(const struct terminal *t);

/* Whether nothing is left that putting the saved data back could mend. */
bool card_is_back(const struct terminal *t);

/* Forgets the card's state, for one that has been issued afresh. Rejected keys stay rejected. */
void forget_card(struct terminal *t);

#endif
