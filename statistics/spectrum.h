/* The count of the spectral test. */
#ifndef RHC_SPECTRUM_H
#define RHC_SPECTRUM_H

#include "kernels.h"

struct spectrum;

struct spectrum *spectrum_new(size_t length, const struct kernels *kernels);
void spectrum_free(struct spectrum *spectrum);

/*
 * Of the first half of the Fourier transform of the bits as +1 and -1: the bins whose squared
 * modulus is under the bound. Both give the same, and the first is quicker.
 */
uint64_t spectrum_count_low(struct spectrum *spectrum, struct bit_stream stream, double bound);
uint64_t spectrum_count_low_in_double(struct spectrum *spectrum, struct bit_stream stream,
                                      double bound);

#endif
