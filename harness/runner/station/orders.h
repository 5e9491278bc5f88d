/*
 * 'rhctest card --orders DIR': a rig script gives the served card an order by leaving a file there.
 * "restore" makes it as issued; "tear" and "tear-recovery" each hold the step of one cut.
 */
#ifndef RHC_ORDERS_H
#define RHC_ORDERS_H

#include "card_link.h"
#include "reference_card.h"

/* A link that takes, and removes, the orders in `folder` before it passes each request on to
 * `card`. */
struct card_link *orders_link_open(struct card_link *card, struct chip chip, const char *folder);

#endif
