/*
 * Knows the reference card over any link, from what a run records anyway. It sends the card
 * nothing, and only the reports learn of it, so no case can single the card out.
 */
#ifndef RHC_RECOGNITION_H
#define RHC_RECOGNITION_H

#include "results.h"

/* Whether the ATR or the card factor in `results` is one of the reference card's. */
bool has_reference_identity(const struct results *results);

#endif
