/* 'rhctest inspect': what a card holds, for a person. It authenticates with read keys, and writes
 * nothing. */
#ifndef RHC_INSPECTION_H
#define RHC_INSPECTION_H

#include "bench.h"

/* False, with a problem, if a part could not be read for another reason than a missing key or a
 * lock. */
bool inspect_card(const struct bench *bench, bool shows_holder, FILE *out, struct problem *problem);

#endif
