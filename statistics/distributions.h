/* Tail probabilities. Each is from 0 to 1 for any finite input, and none aborts. */
#ifndef RHC_DISTRIBUTIONS_H
#define RHC_DISTRIBUTIONS_H

#include "bytes.h"

double chi_square_tail(double chi_square, double degrees_of_freedom);

/* Of counts in classes against the classes' probabilities. */
double goodness_of_fit(const uint64_t *counts, const double *probabilities, size_t classes);

/* That a standard normal value lies further from 0 than this. */
double normal_two_tails(double deviation);
double normal_below(double deviation);

/* Of `least` or more successes. */
double binomial_tail(uint64_t least, uint64_t trials, double probability);

#endif
