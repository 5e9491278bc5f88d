#include "tests.h"

#include <math.h>

double spectral_deviation(const struct examiner *e, double divisor)
{
    static const double LOG_20 = 2.995732274; /* so that 95% of the peaks are lower */
    double n = (double)e->stream.length;
    double low = (double)spectrum_count_low(e->spectrum, e->stream, LOG_20 * n);
    return (low - 0.95 * n / 2) / sqrt(n * 0.95 * 0.05 / divisor);
}

void run_spectral_test(struct examiner *e)
{
    *rows_of(e, TEST_SPECTRAL) = normal_two_tails(spectral_deviation(e, 4));
}
