/* The legal variants of the SmartCOS reference card: one for each trait, and all of them. */
#ifndef RHC_COS_VARIANTS_H
#define RHC_COS_VARIANTS_H

#include "reference_card.h"

size_t cos_variant_count(void);
struct named_variant cos_variant_at(size_t index);

/* Sets the variant's bits. False, with the nearest name in the problem, if there is none. */
bool cos_variant_add(const char *name, uint64_t *traits, struct problem *problem);

#endif
