/* The rig of the built-in card, which needs no commands. */
#ifndef RHC_BUILTIN_RIG_H
#define RHC_BUILTIN_RIG_H

#include "emulator.h"
#include "rig.h"

struct rig builtin_rig(struct emulator *emulator);

#endif
