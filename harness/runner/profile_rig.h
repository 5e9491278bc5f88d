/* The rig that a profile describes: shell commands, in-band orders, or an operator. */
#ifndef RHC_PROFILE_RIG_H
#define RHC_PROFILE_RIG_H

#include "profile.h"
#include "rig.h"

/* The profile must outlive it. Its `link` is to be set once that is open. */
struct rig profile_rig(struct profile *profile);

bool profile_orders_in_band(const struct profile *profile);

#endif
