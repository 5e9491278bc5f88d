#ifndef RHC_PCSC_LINK_H
#define RHC_PCSC_LINK_H

#include "card_link.h"

/* Connects exclusively to the card in the reader that `reader_choose` picks for `name`. */
struct card_link *pcsc_link_open(const char *name, double timeout, struct problem *problem);

#endif
