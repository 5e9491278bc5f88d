/* The one way to the card. It keeps the ledger, and follows where the card is. */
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
void forget_position(struct terminal *t);

#endif
