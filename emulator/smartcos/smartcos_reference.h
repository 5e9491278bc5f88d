/* The SmartCOS V1.5 reference card, as the harness takes it. It is issued blank. */
#ifndef RHC_SMARTCOS_REFERENCE_H
#define RHC_SMARTCOS_REFERENCE_H

#include "reference_card.h"

struct cos_card;

extern const struct reference_card smartcos_reference_card;

/* The card inside a chip that it issued, for tests that look at its memory. */
struct cos_card *cos_card_of(struct chip chip);

#endif
