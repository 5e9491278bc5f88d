/* Sends commands, and tells a card that hangs at one from a link that lost it once. */
#ifndef RHC_DELIVERY_H
#define RHC_DELIVERY_H

#include "exchange.h"
#include "sealing.h"

/* Protects and sends a command, and returns whatever the card answers. A link error ends the case.
 */
struct response send_command(struct terminal *t, struct command command);

/* The same for the command under test: a card that goes mute at it twice fails. */
struct response send_under_test(struct terminal *t, struct command command);

#define MUTE_TWICE _("no answer, and again none after a reset")

enum delivery {
    ANSWERED,             /* also where the case has stopped, and nothing was sent */
    ANSWERED_AFTER_RESET, /* the second time, with the same files current and the same rights */
    HANGS,                /* mute both times; the card is again where it was */
    NOT_DELIVERABLE,      /* the reader would not send it, and the card is still there */
    UNANSWERED,           /* and not sent again, as that is not safe or not possible */
};

/*
 * Protects and sends a command. One that writes is sent once only, whatever becomes of it.
 * `trouble` gets what went wrong the first time.
 */
enum delivery deliver(struct terminal *t, const struct command *command, struct response *response,
                      struct problem *trouble);

#endif
