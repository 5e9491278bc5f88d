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

/* Asks the reader for a reset, whether that will arrive or not. */
void send_reset(struct terminal *t, enum reset_kind kind);

#endif
