/* The rig that a profile's [rig] commands make. */
#ifndef RHC_SHELL_RIG_H
#define RHC_SHELL_RIG_H

#include "profile.h"
#include "rig.h"

/* The profile must outlive the rig. */
struct rig shell_rig(struct profile *profile);

#endif
