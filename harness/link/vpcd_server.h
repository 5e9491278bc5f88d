/* The card's side of the vpcd protocol. */
#ifndef RHC_VPCD_SERVER_H
#define RHC_VPCD_SERVER_H

#include "card_link.h"

/* Serves `card` on a connection until either side is lost, and closes it. Only the reader powers
 * the card up. */
void vpcd_serve(int connection, struct card_link *card, const struct atr *atr);

#endif
