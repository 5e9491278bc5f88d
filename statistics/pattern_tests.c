#include "tests.h"

#include <math.h>
#include <string.h>

static void count(struct examiner *e, size_t from, size_t to)
{
    e->kernels->count_patterns(e->stream.bytes, from, to, e->pattern_width, e->patterns);
}

static void clear(struct examiner *e)
{
    memset(e->patterns, 0, sizeof *e->patterns << e->pattern_width);
}

void count_all_patterns(struct examiner *e)
{
    clear(e);
    count(e, 0, e->stream.length);
}

/*
 * 2.7, while the histogram is filled. Matches of these templates cannot overlap, so a block's count
 * is what the histogram gains over it. The starts whose patterns leave their block come last.
 */
static void count_by_template_blocks(struct examiner *e)
{
    const struct battery *battery = e->battery;
    unsigned length = (unsigned)e->parameters->template_length;
    size_t block = e->stream.length / TEMPLATE_BLOCKS;
    size_t starts = block - length + 1;
    double mean = ldexp((double)starts, -(int)length);
    double variance =
        (double)block * (ldexp(1, -(int)length) - ldexp(2.0 * length - 1, -2 * (int)length));
    double chi_squares[MOST_TEMPLATES] = {0};
    uint32_t before[MOST_TEMPLATES] = {0};
    clear(e);
    for (size_t start = 0; start < TEMPLATE_BLOCKS * block; start += block) {
        count(e, start, start + starts);
        e->kernels->shorten_patterns(e->patterns, e->pattern_width, length, e->shortened);
        for (size_t i = 0; i < battery->template_count; i++) {
            double excess = e->shortened[battery->templates[i]] - before[i] - mean;
            chi_squares[i] += excess * excess / variance;
            before[i] = e->shortened[battery->templates[i]];
        }
    }
    for (size_t start = 0; start < TEMPLATE_BLOCKS * block; start += block)
        count(e, start + starts, start + block);
    count(e, TEMPLATE_BLOCKS * block, e->stream.length);
    for (size_t i = 0; i < battery->template_count; i++)
        rows_of(e, TEST_NON_OVERLAPPING)[i] = chi_square_tail(chi_squares[i], TEMPLATE_BLOCKS);
}

/* 2.11. The differences of psi squared are taken in whole numbers, where nothing is lost. */
double serial(struct examiner *e, unsigned length, bool second_difference)
{
    double squares[3];
    e->kernels->shorten_patterns(e->patterns, e->pattern_width, length, e->shortened);
    for (unsigned i = 0; i < COUNT_OF(squares); i++) {
        if (i > 0)
            e->kernels->shorten_patterns(e->shortened, length - i + 1, length - i, e->shortened);
        squares[i] = (double)e->kernels->sum_squares(e->shortened, (size_t)1 << (length - i));
    }
    double difference = second_difference ? 4 * squares[0] - 4 * squares[1] + squares[2]
                                          : 4 * squares[0] - 2 * squares[1];
    double scale = ldexp(1, (int)length - 2) / (double)e->stream.length;
    return chi_square_tail(scale * difference, ldexp(1, (int)length - 1 - second_difference));
}

/* 2.12. Its 2n (ln 2 - ApEn) is summed by each pattern's two next bits, so that little cancels. */
double approximate_entropy(struct examiner *e, unsigned length)
{
    const uint32_t *counts = e->shortened;
    double chi_square = 0;
    e->kernels->shorten_patterns(e->patterns, e->pattern_width, length + 1, e->shortened);
    for (size_t i = 0; i < (size_t)2 << length; i++)
        if (counts[i] > 0)
            chi_square += 2.0 * counts[i] * log(2.0 * counts[i] / (counts[i] + counts[i ^ 1]));
    return chi_square_tail(chi_square, ldexp(1, (int)length));
}

void run_pattern_tests(struct examiner *e)
{
    const struct parameters *p = e->parameters;
    if (e->stream.length / TEMPLATE_BLOCKS >= p->template_length)
        count_by_template_blocks(e);
    else
        count_all_patterns(e);
    rows_of(e, TEST_SERIAL)[0] = serial(e, (unsigned)p->serial_length, false);
    rows_of(e, TEST_SERIAL)[1] = serial(e, (unsigned)p->serial_length, true);
    *rows_of(e, TEST_ENTROPY) = approximate_entropy(e, (unsigned)p->entropy_length);
}
