/* A link to a simulated card or SAM in this process. */
#ifndef RHC_BUILTIN_LINK_H
#define RHC_BUILTIN_LINK_H

#include "card_link.h"
#include "reference_card.h"

/* The chip stays the caller's, and must outlive the link. */
struct card_link *builtin_link_open(struct chip chip, const char *name);

/* The same, but closing the link frees the chip. */
struct card_link *builtin_link_adopt(struct chip chip, const char *name);

#endif
