#include "tests.h"

#include <math.h>
#include <stdlib.h>

double frequency_deviation(const struct examiner *e)
{
    return (double)e->walk.end / sqrt((double)e->stream.length);
}

static double share_of_ones(const struct examiner *e)
{
    double n = (double)e->stream.length;
    return (n + (double)e->walk.end) / 2 / n;
}

double runs_deviation(const struct examiner *e)
{
    double n = (double)e->stream.length;
    double spread = share_of_ones(e) * (1 - share_of_ones(e));
    double count = (double)e->kernels->count_differences(e->stream, 1) + 1;
    return spread > 0 ? (count - 2 * n * spread) / (2 * sqrt(n) * spread) : INFINITY;
}

/* 2.3. With the ones too far from half, the test is not run, and that counts as a failure. */
static double runs(const struct examiner *e)
{
    bool is_run = fabs(share_of_ones(e) - 0.5) <= 2 / sqrt((double)e->stream.length);
    return is_run ? normal_two_tails(runs_deviation(e)) : 0;
}

static int64_t larger(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* 2.13. The bounds of k are cut towards zero, as in STS; terms beyond 40 deviations are zero. */
double cumulative_sums(const struct examiner *e, bool in_reverse)
{
    int64_t n = (int64_t)e->stream.length;
    int64_t start = in_reverse ? e->walk.end : 0;
    int64_t reach = larger(e->walk.highest - start, start - e->walk.lowest);
    double unit = (double)reach / sqrt((double)n);
    int64_t far = (int64_t)(10 / unit) + 2;
    int64_t last = (n / reach - 1) / 4;
    double p = 1;
    for (int64_t k = -far; k <= far && k <= last; k++) {
        double centre = 4 * (double)k * unit;
        if (k >= (-n / reach + 1) / 4)
            p -= normal_below(centre + unit) - normal_below(centre - unit);
        if (k >= (-n / reach - 3) / 4)
            p += normal_below(centre + 3 * unit) - normal_below(centre + unit);
    }
    return fmin(1, fmax(0, p));
}

/* 2.14, with the probabilities of 3.14. */
static double excursions(const struct walk *walk, int state)
{
    double leaves = 1 / (2.0 * abs(state));
    double probabilities[VISIT_CLASSES] = {1 - leaves};
    double comes_again = leaves;
    for (size_t visits = 1; visits < VISIT_CLASSES; visits++) {
        probabilities[visits] = visits < VISIT_CLASSES - 1 ? comes_again * leaves : comes_again;
        comes_again *= 1 - leaves;
    }
    return goodness_of_fit(walk->cycles_by_visits[state + EXCURSION_REACH], probabilities,
                           VISIT_CLASSES);
}

/* 2.15. */
static double excursions_variant(const struct walk *walk, int state)
{
    double cycles = (double)walk->cycles;
    return normal_two_tails(((double)walk->visits[state + VARIANT_REACH] - cycles) /
                            sqrt(cycles * (4.0 * abs(state) - 2)));
}

static void for_each_state(const struct walk *walk, int reach,
                           double (*test)(const struct walk *walk, int state), double *p_values)
{
    for (int state = -reach; state <= reach; state++)
        if (state != 0)
            *p_values++ = test(walk, state);
}

void run_walk_tests(struct examiner *e)
{
    enum { LEAST_CYCLES = 500 }; /* 0.005 sqrt(n) is less at every length that we take */
    *rows_of(e, TEST_FREQUENCY) = normal_two_tails(frequency_deviation(e));
    *rows_of(e, TEST_RUNS) = runs(e);
    rows_of(e, TEST_CUMULATIVE_SUMS)[0] = cumulative_sums(e, false);
    rows_of(e, TEST_CUMULATIVE_SUMS)[1] = cumulative_sums(e, true);
    if (e->walk.cycles < LEAST_CYCLES)
        return;
    for_each_state(&e->walk, EXCURSION_REACH, excursions, rows_of(e, TEST_EXCURSIONS));
    for_each_state(&e->walk, VARIANT_REACH, excursions_variant,
                   rows_of(e, TEST_EXCURSIONS_VARIANT));
}
