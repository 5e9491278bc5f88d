/* Shows what a SmartCOS card tells anyone. */
#ifndef RHC_SC_INSPECTION_H
#define RHC_SC_INSPECTION_H

#include "bench.h"

bool sc_inspect(const struct bench *bench, bool shows_holder, FILE *out, struct problem *problem);

#endif
