/* The reference card and SAM of this folder, as the harness takes them. */
#ifndef RHC_HEALTH_REFERENCE_H
#define RHC_HEALTH_REFERENCE_H

#include "reference_card.h"

struct emulator;

extern const struct reference_card health_reference_card;

/* The chip's state is the emulator. */
struct chip emulator_chip(struct emulator *emulator);

#endif
