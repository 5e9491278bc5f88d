/* The card's side of the vpcd protocol, with the in-band orders. */
#ifndef RHC_VPCD_SERVER_H
#define RHC_VPCD_SERVER_H

#include "reference_card.h"
#include "vpcd_frames.h"

/*
 * Serves `card`, the link to `chip`, until the wire ends, and closes that. A card that loses its
 * power ends it too, unless its cuts are ordered in-band.
 */
void vpcd_serve(struct wire wire, struct card_link *card, struct chip chip);

#endif
