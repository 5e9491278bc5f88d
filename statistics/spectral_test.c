#include "tests.h"

#include <fftw3.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>

struct spectrum {
    double *signs;
    double *pairs;
    fftw_plan plan;
};

/* Only FFTW's execution is safe in several threads at once. */
static pthread_mutex_t planner = PTHREAD_MUTEX_INITIALIZER;

struct spectrum *spectrum_new(size_t length)
{
    struct spectrum *spectrum = memory_new(sizeof *spectrum);
    spectrum->signs = memory_aligned((length + 8) * sizeof(double));
    spectrum->pairs = memory_aligned((length + 2) * sizeof(double));
    pthread_mutex_lock(&planner);
    spectrum->plan =
        fftw_plan_dft_r2c_1d((int)length, spectrum->signs, (fftw_complex *)spectrum->pairs,
                             FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
    pthread_mutex_unlock(&planner);
    return spectrum;
}

void spectrum_free(struct spectrum *spectrum)
{
    pthread_mutex_lock(&planner);
    fftw_destroy_plan(spectrum->plan);
    pthread_mutex_unlock(&planner);
    aligned_free(spectrum->signs);
    aligned_free(spectrum->pairs);
    free(spectrum);
}

void run_spectral_test(struct examiner *e)
{
    static const double LOG_20 = 2.995732274; /* so that 95% of the peaks are lower */
    double n = (double)e->stream.length;
    e->kernels->spread_signs(e->stream, e->spectrum->signs);
    fftw_execute(e->spectrum->plan);
    double low =
        (double)e->kernels->count_low_peaks(e->spectrum->pairs, e->stream.length / 2, LOG_20 * n);
    *rows_of(e, TEST_SPECTRAL) = normal_two_tails((low - 0.95 * n / 2) / sqrt(n * 0.95 * 0.05 / 4));
}
