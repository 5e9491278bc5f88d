#include "tests.h"

#include <math.h>
#include <stdlib.h>

/* 2.3. With the ones too far from half, the test is not run, and that counts as a failure. */
static double runs(const struct examiner *e, const struct walk *walk)
{
    double n = (double)e->stream.length;
    double ones = (n + (double)walk->end) / 2 / n;
    if (fabs(ones - 0.5) > 2 / sqrt(n))
        return 0;
    double spread = ones * (1 - ones);
    double count = (double)e->kernels->count_changes(e->stream) + 1;
    return normal_two_tails((count - 2 * n * spread) / (2 * sqrt(n) * spread));
}

/* 2.13. The bounds of k are cut towards zero, as in STS; terms beyond 40 deviations are zero. */
static double cumulative_sums(int64_t n, int64_t reach)
{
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

static int64_t larger(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

void run_walk_tests(struct examiner *e)
{
    enum { LEAST_CYCLES = 500 }; /* 0.005 sqrt(n) is less at every length that we take */
    int64_t n = (int64_t)e->stream.length;
    struct walk walk;
    e->kernels->take_walk(e->stream, &walk);
    *rows_of(e, TEST_FREQUENCY) = normal_two_tails((double)walk.end / sqrt((double)n));
    *rows_of(e, TEST_RUNS) = runs(e, &walk);
    rows_of(e, TEST_CUMULATIVE_SUMS)[0] = cumulative_sums(n, larger(walk.highest, -walk.lowest));
    rows_of(e, TEST_CUMULATIVE_SUMS)[1] =
        cumulative_sums(n, larger(walk.highest - walk.end, walk.end - walk.lowest));
    if (walk.cycles < LEAST_CYCLES)
        return;
    for_each_state(&walk, EXCURSION_REACH, excursions, rows_of(e, TEST_EXCURSIONS));
    for_each_state(&walk, VARIANT_REACH, excursions_variant, rows_of(e, TEST_EXCURSIONS_VARIANT));
}
