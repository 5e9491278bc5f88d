/* The mathematics of the 15 tests, by the sections of SP 800-22. Each fills in its rows. */
#ifndef RHC_STATISTICS_TESTS_H
#define RHC_STATISTICS_TESTS_H

#include "distributions.h"
#include "examiner.h"

struct spectrum;

struct examiner {
    const struct battery *battery;
    const struct parameters *parameters;
    const struct kernels *kernels;
    struct bit_stream stream;
    double *p_values;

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

/* walk_tests.c: 2.1, 2.3, 2.13, 2.14 and 2.15. */
void run_walk_tests(struct examiner *e);

/* block_tests.c: 2.2, 2.4, 2.5, 2.8 and 2.10. */
void prepare_block_tests(struct examiner *e);
void run_block_tests(struct examiner *e);

/* pattern_tests.c: 2.7, 2.11 and 2.12. */
void prepare_pattern_tests(struct examiner *e);
void run_pattern_tests(struct examiner *e);

/* universal_test.c: 2.9. */
void prepare_universal_test(struct examiner *e);
void run_universal_test(struct examiner *e);

/* spectral_test.c: 2.6. */
struct spectrum *spectrum_new(size_t length);
void spectrum_free(struct spectrum *spectrum);
void run_spectral_test(struct examiner *e);

#endif
