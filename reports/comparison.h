/* What changed from one run to another. */
#ifndef RHC_COMPARISON_H
#define RHC_COMPARISON_H

#include "results.h"

struct comparison {
    size_t regressions; /* cases that fail newly or differently, or passed and cannot be judged */
    size_t slower;
};

/* A case is slower if its card time grew by more than `tolerance` percent, and by a noticeable
 * time. */
struct comparison print_comparison(FILE *out, const struct results *old, const struct results *new,
                                   unsigned tolerance);

#endif
