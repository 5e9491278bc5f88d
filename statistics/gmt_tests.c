/* GM/T 0005-2021, clause 5. */
#include "tests.h"

#include <math.h>

/* P decides whether a sample passes, and Q serves the check of uniformity. */
struct p_and_q {
    double p;
    double q;
};

static struct p_and_q from_deviation(double deviation)
{
    return (struct p_and_q){normal_two_tails(deviation), normal_below(-deviation)};
}

static struct p_and_q from_tail(double tail)
{
    return (struct p_and_q){tail, tail};
}

static double deviation_from_half(uint64_t count, size_t total)
{
    return (2 * (double)count - (double)total) / sqrt((double)total);
}

/* 5.3, for blocks of 4 or 8 bits in whole bytes. */
static double poker(const struct examiner *e, unsigned width)
{
    uint32_t bytes[256] = {0};
    uint32_t halves[16] = {0};
    for (size_t i = 0; i < e->stream.length / 8; i++)
        bytes[e->stream.bytes[i]]++;
    for (size_t value = 0; value < COUNT_OF(bytes); value++) {
        halves[value >> 4] += bytes[value];
        halves[value & 0x0F] += bytes[value];
    }
    size_t values = (size_t)1 << width;
    size_t blocks = e->stream.length / width;
    uint64_t squares = e->kernels->sum_squares(width == 8 ? bytes : halves, values);
    return chi_square_tail((double)(values * squares - blocks * blocks) / (double)blocks,
                           (double)values - 1);
}

/* 5.6. The last class, which takes the longer runs too, is the last in which five are expected. */
static double runs_distribution(const struct examiner *e)
{
    unsigned classes = 1;
    while (e->stream.length - (classes + 1) + 3 >= (size_t)5 << (classes + 1 + 2))
        classes++;
    uint64_t at_least[2][LONGEST_COUNTED_RUN + 1] = {{0}};
    e->kernels->count_runs(e->stream, classes, at_least);
    double runs = (double)(at_least[0][1] + at_least[1][1]);
    double chi_square = 0;
    for (unsigned length = 1; length <= classes; length++) {
        double expected = ldexp(runs, -(int)length - (length < classes));
        for (size_t bit = 0; bit < 2; bit++) {
            double excess = (double)(at_least[bit][length] - at_least[bit][length + 1]) - expected;
            chi_square += excess * excess / expected;
        }
    }
    return chi_square_tail(chi_square, 2.0 * classes - 2);
}

/* 5.7. Only the standard's example has blocks of 8. */
static const struct run_classes *run_classes_for(size_t block)
{
    static const struct run_classes tables[] = {
        {8, 1, 4, {0.2148, 0.3672, 0.2305, 0.1875}},
        {128, 4, 6, {0.1174, 0.2430, 0.2494, 0.1752, 0.1027, 0.1124}},
        {10000, 10, 7, {0.086632, 0.208201, 0.248419, 0.193913, 0.121458, 0.068011, 0.073366}},
    };
    return &tables[(block > 8) + (block > 128)];
}

static struct p_and_q run_row(struct examiner *e, const struct battery_row *row)
{
    static const double ranks[] = {0.2888, 0.5776, 0.1336};
    static const double complexities[] = {0.010417, 0.03125, 0.125, 0.5, 0.25, 0.0625, 0.020833};
    unsigned m = row->parameter;
    switch (row->test) {
    case TEST_FREQUENCY:
        return from_deviation(frequency_deviation(e));
    case TEST_BLOCK_FREQUENCY:
        return from_tail(block_frequency(e, m));
    case TEST_POKER:
        return from_tail(poker(e, m));
    case TEST_SERIAL:
        return from_tail(serial(e, m, row->is_second));
    case TEST_RUNS:
        return from_deviation(runs_deviation(e));
    case TEST_RUNS_DISTRIBUTION:
        return from_tail(runs_distribution(e));
    case TEST_LONGEST_RUN:
        return from_tail(longest_run(e, run_classes_for(m), !row->is_second));
    case TEST_DERIVATIVE:
        return from_deviation(deviation_from_half(e->kernels->count_derived_ones(e->stream, m),
                                                  e->stream.length - m));
    case TEST_AUTOCORRELATION:
        return from_deviation(
            deviation_from_half(e->kernels->count_differences(e->stream, m), e->stream.length - m));
    case TEST_RANK:
        return from_tail(matrix_rank(e, ranks));
    case TEST_CUMULATIVE_SUMS:
        return from_tail(cumulative_sums(e, row->is_second));
    case TEST_ENTROPY:
        return from_tail(approximate_entropy(e, m));
    case TEST_LINEAR_COMPLEXITY:
        return from_tail(linear_complexity(e, m, complexities));
    case TEST_UNIVERSAL:
        return from_deviation(universal_deviation(e, 7));
    case TEST_SPECTRAL:
        return from_deviation(spectral_deviation(e, 3.8));
    default:
        return from_tail(NOT_APPLICABLE);
    }
}

void run_gmt_tests(struct examiner *e)
{
    size_t rows = e->battery->row_count;
    count_all_patterns(e);
    for (size_t i = 0; i < rows; i++) {
        struct p_and_q values = run_row(e, &e->battery->rows[i]);
        e->p_values[i] = values.p;
        e->p_values[rows + i] = values.q;
    }
}
