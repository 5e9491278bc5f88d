/* Resets, and readers that only say that they reset: some keep the field on. */
#ifndef RHC_RESETS_H
#define RHC_RESETS_H

#include "terminal.h"

/* For a case that judges what a reset does. With a reader that swallows it, the case is an error.
 */
void power_cycle(struct terminal *t);
void warm_reset(struct terminal *t);

/* The same error, before a case harms the card for nothing. */
void require_reset(struct terminal *t, enum reset_kind kind);

/* For arranging: leaves the card under the MF with no right and no EF, in any reader. */
void start_afresh(struct terminal *t);

/* Whether the current EF outlasts this kind of reset. It needs no key. */
bool reset_keeps_file(struct terminal *t, enum reset_kind kind);

/* Whether the right of this DF's read key, and a challenge, both do. */
bool reset_keeps_right_and_challenge(struct terminal *t, enum reset_kind kind, enum df df);

#endif
