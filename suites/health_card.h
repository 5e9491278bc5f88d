/* The Residents' Health Card as a family for the runner: the cases of WS/T 543.6. */
#ifndef RHC_HEALTH_CARD_H
#define RHC_HEALTH_CARD_H

#include "family.h"

extern const struct family health_card;

#endif
