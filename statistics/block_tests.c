#include "tests.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* 2.2. */
double block_frequency(const struct examiner *e, size_t block)
{
    size_t blocks = e->stream.length / block;
    return chi_square_tail((double)e->kernels->sum_block_excess(e->stream, block) / (double)block,
                           (double)blocks);
}

double longest_run(const struct examiner *e, const struct run_classes *classes, bool bit)
{
    uint64_t by_length[17] = {0};
    uint64_t counts[COUNT_OF(classes->probabilities)] = {0};
    e->kernels->count_longest_runs(e->stream, classes->block, bit, by_length);
    for (size_t length = 0; length < COUNT_OF(by_length); length++)
        counts[size_min(length - size_min(length, classes->shortest), classes->count - 1)] +=
            by_length[length];
    return goodness_of_fit(counts, classes->probabilities, classes->count);
}

/* 2.4. */
static double longest_run_of_ones(const struct examiner *e)
{
    static const struct {
        size_t least_bits;
        struct run_classes classes;
    } tables[] = {
        {750000,
         {10000,
          10,
          7,
          {0.08663231, 0.20820065, 0.24841858, 0.19391279, 0.12145849, 0.06801109, 0.07336610}}},
        {750000,
         {10000, 10, 7, {0.0882, 0.2092, 0.2483, 0.1933, 0.1208, 0.0675, 0.0727}}}, /* STS */
        {6272,
         {128,
          4,
          6,
          {0.1174035788, 0.242955959, 0.249363483, 0.17517706, 0.102701071, 0.112398847}}},
        {128, {8, 1, 4, {0.21484375, 0.3671875, 0.23046875, 0.1875}}},
    };
    for (size_t i = e->parameters->exact ? 0 : 1; i < COUNT_OF(tables); i++)
        if (e->stream.length >= tables[i].least_bits)
            return longest_run(e, &tables[i].classes, 1);
    return NOT_APPLICABLE;
}

/* 3.5, for a matrix of 32 x 32. */
static double rank_probability(int rank)
{
    double product = ldexp(1, rank * (64 - rank) - 1024);
    for (int i = 0; i < rank; i++)
        product *= (1 - ldexp(1, i - 32)) * (1 - ldexp(1, i - 32)) / (1 - ldexp(1, i - rank));
    return product;
}

double matrix_rank(const struct examiner *e, const double probabilities[3])
{
    uint64_t counts[3] = {0};
    e->kernels->count_ranks(e->stream, counts);
    return goodness_of_fit(counts, probabilities, COUNT_OF(counts));
}

/* 2.5. */
static double rank(const struct examiner *e)
{
    double full = rank_probability(32);
    double one_less = rank_probability(31);
    return matrix_rank(e, (const double[]){full, one_less, 1 - full - one_less});
}

/* 3.8: the compound Poisson approximation that STS uses. */
static void approximate_overlapping_classes(unsigned length, double classes[6])
{
    double eta = ldexp(OVERLAPPING_BLOCK - length + 1.0, -(int)length - 1);
    classes[0] = exp(-eta);
    classes[5] = 1 - classes[0];
    for (int matches = 1; matches < 5; matches++) {
        double term = ldexp(exp(-eta), -matches) * eta;
        classes[matches] = 0;
        for (int clumps = 1; clumps <= matches; clumps++) {
            classes[matches] += term;
            term *= eta * (matches - clumps) / clumps / (clumps + 1);
        }
        classes[5] -= classes[matches];
    }
}

/* Bit by bit through a block, with the chance of each count of matches and of trailing ones. */
static void compute_overlapping_classes(unsigned length, double classes[6])
{
    double chance[6][LONGEST_TEMPLATE] = {{1}};
    for (size_t bit = 0; bit < OVERLAPPING_BLOCK; bit++) {
        double next[6][LONGEST_TEMPLATE] = {{0}};
        for (size_t matches = 0; matches < 6; matches++) {
            for (size_t ones = 0; ones < length; ones++) {
                bool completes = ones + 1 == length;
                next[matches][0] += chance[matches][ones] / 2;
                next[size_min(matches + completes, 5)][ones + !completes] +=
                    chance[matches][ones] / 2;
            }
        }
        memcpy(chance, next, sizeof chance);
    }
    for (size_t matches = 0; matches < 6; matches++)
        for (size_t ones = 0; ones < length; ones++)
            classes[matches] += chance[matches][ones];
}

/* 2.8. */
static double overlapping_template(const struct examiner *e)
{
    uint64_t counts[6] = {0};
    e->kernels->count_overlapping(e->stream, (unsigned)e->parameters->overlapping_length, counts);
    return goodness_of_fit(counts, e->overlapping_classes, COUNT_OF(counts));
}

/* 2.10. Its statistic T comes to the distance from half the block, turned round for an odd block.
 */
double linear_complexity(const struct examiner *e, size_t block, const double probabilities[7])
{
    uint64_t counts[7] = {0};
    memset(e->complexities, 0, (block + 1) * sizeof *e->complexities);
    e->kernels->count_complexities(e->stream, block, e->complexity_scratch, e->complexities);
    for (size_t complexity = 0; complexity <= block; complexity++) {
        int distance = ((int)complexity - (int)(block + 1) / 2) * (block % 2 ? -1 : 1);
        counts[distance < -3 ? 0 : distance > 3 ? 6 : distance + 3] += e->complexities[complexity];
    }
    return goodness_of_fit(counts, probabilities, COUNT_OF(counts));
}

void prepare_overlapping_test(struct examiner *e)
{
    const struct parameters *p = e->parameters;
    (p->exact ? compute_overlapping_classes : approximate_overlapping_classes)(
        (unsigned)p->overlapping_length, e->overlapping_classes);
}

void run_block_tests(struct examiner *e)
{
    enum { MATRIX_BITS = 1024 };
    static const double exact[7] = {1.0 / 96, 1.0 / 32, 1.0 / 8, 1.0 / 2,
                                    1.0 / 4,  1.0 / 16, 1.0 / 48};
    static const double sts[7] = {0.01047, 0.03125, 0.125, 0.5, 0.25, 0.0625, 0.020833};
    size_t bits = e->stream.length;
    *rows_of(e, TEST_LONGEST_RUN) = longest_run_of_ones(e);
    if (bits >= e->parameters->frequency_block)
        *rows_of(e, TEST_BLOCK_FREQUENCY) = block_frequency(e, e->parameters->frequency_block);
    if (bits >= MATRIX_BITS)
        *rows_of(e, TEST_RANK) = rank(e);
    if (bits >= OVERLAPPING_BLOCK)
        *rows_of(e, TEST_OVERLAPPING) = overlapping_template(e);
    if (bits >= e->parameters->complexity_block)
        *rows_of(e, TEST_LINEAR_COMPLEXITY) = linear_complexity(e, e->parameters->complexity_block,
                                                                e->parameters->exact ? exact : sts);
}
