#include "distributions.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>
#include <pthread.h>

/* By default GSL aborts the program, even on an underflow. */
static void turn_handler_off(void)
{
    gsl_set_error_handler_off();
}

static void calm_gsl(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, turn_handler_off);
}

double normal_two_tails(double deviation)
{
    return erfc(fabs(deviation) / M_SQRT2);
}

double normal_below(double deviation)
{
    return erfc(-deviation / M_SQRT2) / 2;
}

double chi_square_tail(double chi_square, double degrees_of_freedom)
{
    /* Beyond this GSL's series run out of terms, and Wilson and Hilferty's cube root is within
     * 1e-7. */
    static const double MANY_DEGREES = 4e5;
    gsl_sf_result tail;
    calm_gsl();
    if (chi_square <= 0)
        return 1;
    if (degrees_of_freedom < MANY_DEGREES &&
        gsl_sf_gamma_inc_Q_e(degrees_of_freedom / 2, chi_square / 2, &tail) == GSL_SUCCESS)
        return fmin(1, fmax(0, tail.val));
    double variance = 2 / (9 * degrees_of_freedom);
    return normal_below((1 - variance - cbrt(chi_square / degrees_of_freedom)) / sqrt(variance));
}

double goodness_of_fit(const uint64_t *counts, const double *probabilities, size_t classes)
{
    double total = 0;
    double chi_square = 0;
    for (size_t i = 0; i < classes; i++)
        total += (double)counts[i];
    for (size_t i = 0; i < classes; i++) {
        double expected = total * probabilities[i];
        double excess = (double)counts[i] - expected;
        chi_square += excess * excess / fmax(expected, 1e-100);
    }
    return chi_square_tail(chi_square, (double)classes - 1);
}

double binomial_tail(uint64_t least, uint64_t trials, double probability)
{
    calm_gsl();
    return least == 0 ? 1 : gsl_cdf_binomial_Q((unsigned)least - 1, probability, (unsigned)trials);
}
