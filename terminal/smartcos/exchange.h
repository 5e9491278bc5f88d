/*
 * The one way to the card. The model judges every answer, whoever asked. Once the case has stopped
 * nothing is sent, and the answer's status is 0.
 */
#ifndef RHC_SC_EXCHANGE_H
#define RHC_SC_EXCHANGE_H

#include "command.h"
#include "terminal.h"

/* Fetches a challenge if the command needs one, and seals it. */
struct apdu sc_get_ready(struct terminal *t, const struct sc_command *command);

/* Sends what `sc_get_ready` gave. A command that the manual does not judge is a defect here. */
struct response sc_send_ready(struct terminal *t, const struct sc_command *command,
                              const struct apdu *apdu);

/* Both of them. */
struct response sc_send(struct terminal *t, struct sc_command command);

/* As `sc_send_ready`, where the power may be cut. Returns whether the command was answered. */
bool sc_send_under_cut(struct terminal *t, const struct sc_command *command,
                       const struct apdu *apdu, struct response *answer);

/* Whether the model allows the answer to a command that changes nothing. If not, nothing is found.
 */
bool sc_is_answered_rightly(struct terminal *t, struct sc_command command);

/* Past the model, for a card that it does not know. False if the link failed. */
bool sc_send_unjudged(struct terminal *t, const struct apdu *apdu, struct response *answer);

/* Ends the case at this command: a failure if the command is under test, and else an error. */
void sc_reject(struct terminal *t, const struct sc_command *command, const struct apdu *apdu,
               const char *expected, const struct response *answer);

#endif
