/* Tells a card that hangs at a command from a link that lost it once. */
#ifndef RHC_DELIVERY_H
#define RHC_DELIVERY_H

#include "terminal.h"

#define MUTE_TWICE "no answer, and again none after a reset"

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
