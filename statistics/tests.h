/* The mathematics. Sections are those of SP 800-22; GM/T 0005 takes most of them with its own
 * figures. */
#ifndef RHC_STATISTICS_TESTS_H
#define RHC_STATISTICS_TESTS_H

#include "distributions.h"
#include "examiner.h"
#include "spectrum.h"

struct examiner {
    const struct battery *battery;
    const struct parameters *parameters;
    const struct kernels *kernels;
    struct bit_stream stream;
    double *p_values;

    struct walk walk; /* of this stream, before any test runs */
    double overlapping_classes[6];
    unsigned pattern_width;
    uint32_t *patterns;
    uint32_t *shortened;
    uint64_t *complexities;
    void *complexity_scratch;
    double *logarithms;
    struct spectrum *spectrum;
};

static inline double *rows_of(const struct examiner *e, enum random_test test)
{
    return e->p_values + e->battery->first_row[test];
}

/* Each run_ function fills in its rows of SP 800-22. A deviation is a standard normal value. */

/* walk_tests.c: 2.1, 2.3, 2.13, 2.14 and 2.15. */
double frequency_deviation(const struct examiner *e);
double runs_deviation(const struct examiner *e);
double cumulative_sums(const struct examiner *e, bool in_reverse);
void run_walk_tests(struct examiner *e);

/* block_tests.c: 2.2, 2.4, 2.5, 2.8 and 2.10. */
struct run_classes {
    size_t block;
    size_t shortest; /* its class takes all shorter runs too, and the last all longer ones */
    size_t count;
    double probabilities[7];
};
double block_frequency(const struct examiner *e, size_t block);
double longest_run(const struct examiner *e, const struct run_classes *classes, bool bit);
double matrix_rank(const struct examiner *e, const double probabilities[3]);
double linear_complexity(const struct examiner *e, size_t block, const double probabilities[7]);
void prepare_overlapping_test(struct examiner *e);
void run_block_tests(struct examiner *e);

/* pattern_tests.c: 2.7, 2.11 and 2.12. The last two need the patterns counted. */
void count_all_patterns(struct examiner *e);
double serial(struct examiner *e, unsigned length, bool second_difference);
double approximate_entropy(struct examiner *e, unsigned length);
void run_pattern_tests(struct examiner *e);

/* universal_test.c: 2.9. */
void prepare_universal_test(struct examiner *e);
double universal_deviation(const struct examiner *e, unsigned length);
void run_universal_test(struct examiner *e);

/* spectral_test.c: 2.6. The count's variance is taken as n x 0.95 x 0.05 over the divisor. */
double spectral_deviation(const struct examiner *e, double divisor);
void run_spectral_test(struct examiner *e);

/* gmt_tests.c: all rows of GM/T 0005. */
void run_gmt_tests(struct examiner *e);

#endif
