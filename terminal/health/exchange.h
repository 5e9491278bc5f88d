/* The one way to the card. It keeps the ledger, and has the model judge each answer. */
#ifndef RHC_EXCHANGE_H
#define RHC_EXCHANGE_H

#include "terminal.h"

/* Sends `sealed`, which is `command` with its protection. A link error is the caller's to handle.
 */
enum link_status send_sealed(struct terminal *t, const struct command *command,
                             const struct apdu *sealed, struct response *response);

/* For a command that needs no sealing. A link error ends the case. */
struct response send_unprotected(struct terminal *t, struct command command);

/* For a caller that has reset the card through the channel. */
void note_reset(struct terminal *t, enum reset_kind kind);

/* False with a reader that swallows this kind. */
bool reset_arrives(const struct terminal *t, enum reset_kind kind);

#endif
