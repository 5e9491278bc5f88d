/* The rig of the built-in card, which needs no commands. */
#ifndef RHC_BUILTIN_RIG_H
#define RHC_BUILTIN_RIG_H

#include "reference_card.h"
#include "rig.h"

/* The chip must outlive the rig. */
struct rig builtin_rig(struct chip *chip);

#endif
