#include "spectrum.h"

#include "planner.h"
#include "quick_spectrum.h"

#include <fftw3.h>
#include <stdlib.h>

struct spectrum {
    const struct kernels *kernels;
    struct quick_spectrum *quick; /* or NULL */
    /* These take 16 bytes a bit, and so wait until they are needed. */
    double *signs;
    double *pairs;
    fftw_plan plan;
};

struct spectrum *spectrum_new(size_t length, const struct kernels *kernels)
{
    struct spectrum *spectrum = memory_new(sizeof *spectrum);
    spectrum->kernels = kernels;
    spectrum->quick = quick_spectrum_new(length, kernels);
    return spectrum;
}

void spectrum_free(struct spectrum *spectrum)
{
    planner_lock();
    if (spectrum->plan)
        fftw_destroy_plan(spectrum->plan);
    planner_unlock();
    quick_spectrum_free(spectrum->quick);
    aligned_free(spectrum->signs);
    aligned_free(spectrum->pairs);
    free(spectrum);
}

uint64_t spectrum_count_low_in_double(struct spectrum *spectrum, struct bit_stream stream,
                                      double bound)
{
    if (!spectrum->plan) {
        spectrum->signs = memory_aligned((stream.length + 8) * sizeof(double));
        spectrum->pairs = memory_aligned((stream.length + 2) * sizeof(double));
        planner_lock();
        spectrum->plan = fftw_plan_dft_r2c_1d((int)stream.length, spectrum->signs,
                                              (fftw_complex *)spectrum->pairs,
                                              FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
        planner_unlock();
    }
    spectrum->kernels->spread_signs(stream, spectrum->signs);
    fftw_execute(spectrum->plan);
    return spectrum->kernels->count_low_peaks(spectrum->pairs, stream.length / 2, bound);
}

uint64_t spectrum_count_low(struct spectrum *spectrum, struct bit_stream stream, double bound)
{
    struct quick_count count = {0};
    if (spectrum->quick)
        count = quick_spectrum_count_low(spectrum->quick, stream, bound);
    return count.is_sure ? count.low : spectrum_count_low_in_double(spectrum, stream, bound);
}
