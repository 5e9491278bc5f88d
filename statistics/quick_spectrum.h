/* The spectral test's count in single precision. docs/randomness.md derives the error bound. */
#ifndef RHC_QUICK_SPECTRUM_H
#define RHC_QUICK_SPECTRUM_H

#include "kernels.h"

struct quick_spectrum;

/* NULL unless the length is 16 times a number with no prime factor over 13. */
struct quick_spectrum *quick_spectrum_new(size_t length, const struct kernels *kernels);
void quick_spectrum_free(struct quick_spectrum *spectrum);

struct quick_count {
    bool is_sure; /* or else only the double transform can tell */
    uint64_t low;
    size_t recomputed;  /* bins that were too near the bound */
    double worst_error; /* among those, as a share of the error bound */
};

struct quick_count quick_spectrum_count_low(struct quick_spectrum *spectrum,
                                            struct bit_stream stream, double bound);

#endif
