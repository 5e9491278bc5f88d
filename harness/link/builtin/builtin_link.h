#ifndef RHC_BUILTIN_LINK_H
#define RHC_BUILTIN_LINK_H

#include "card_link.h"
#include "emulator.h"
#include "sam.h"

/* The emulator stays the caller's, and must outlive the link. */
struct card_link *builtin_link_open(struct emulator *emulator, const char *name);

/* With a reference SAM of its own. */
struct card_link *builtin_sam_link_open(bool for_reading);

#endif
