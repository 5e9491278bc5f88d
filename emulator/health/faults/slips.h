/* The ways in which one piece of a card's state can be wrongly kept, lost or gained. */
#ifndef RHC_FAULT_SLIPS_H
#define RHC_FAULT_SLIPS_H

#include "hooks.h"

void leave_df(struct moment *m);
void keep_df(struct moment *m);
void lose_ef(struct moment *m);
void keep_ef(struct moment *m);

/* The own right is that of the key in the command, or the one that the command needs. */
void end_rights(struct moment *m);
void keep_rights(struct moment *m);
void bring_kept_rights_back(struct moment *m); /* if the next change of DF leads straight back */
void grant_rights(struct moment *m);           /* of the current DF, but for the own one */
void end_own_right(struct moment *m);
void grant_own_right(struct moment *m);

void revive_challenge(struct moment *m);

/* Other tries are those of each key that the command does not name. */
void refill_own_tries(struct moment *m);
void spend_own_try(struct moment *m);
void refill_other_tries(struct moment *m);
void spend_other_tries(struct moment *m);

/* In the application where the event began, or in the locked one that it selects. */
void forget_mac_errors(struct moment *m);
void add_mac_error(struct moment *m);
void set_temporary_lock(struct moment *m);
void lift_temporary_lock(struct moment *m);

/* The first byte of the next file's data. */
void spoil_next_file(struct moment *m);

/* What those are made of. */
void spend_try(struct moment *m, size_t key);
void spoil_file(struct moment *m, size_t file, bool at_its_end);

#endif
