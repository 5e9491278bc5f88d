/* Where each rule fails a row, and that stopping early changes no verdict. */
#include "prng.h"
#include "summary.h"
#include "support.h"

#include <math.h>

static struct summary summary;

/* One row of that test. */
static struct battery battery_of(enum battery_kind kind, enum random_test test)
{
    struct battery battery = {kind, .parameters = DEFAULT_PARAMETERS};
    battery_add_row(&battery, test, "-");
    return battery;
}

/* Evenly spread p-values, but for so many that are low. */
static bool fails_with(enum rule rule, enum random_test test, size_t failures, size_t streams,
                       double low)
{
    struct battery battery = battery_of(rule == RULE_GMT ? BATTERY_GMT : BATTERY_NIST, test);
    struct p_values p_values = {streams, battery_values(&battery),
                                memory_new(2 * streams * sizeof(double))};
    for (size_t i = 0; i < streams * p_values.rows; i++) {
        size_t stream = i / p_values.rows;
        p_values.values[i] =
            stream < failures && i % p_values.rows == 0 ? low : 0.95 - (double)(stream % 10) / 10;
    }
    summarise(&battery, &p_values, streams, &summary);
    free(p_values.values);
    return summary.rows[0].finding.fails[rule];
}

static void each_rule_allows_so_many_failures(void)
{
    static const struct {
        enum rule rule;
        size_t streams;
        size_t allowed;
    } limits[] = {{RULE_NIST, 100, 4},         {RULE_NIST, 1000, 20}, {RULE_CALIBRATED, 100, 7},
                  {RULE_CALIBRATED, 1000, 25}, {RULE_GMT, 1000, 19},  {RULE_GMT, 100, 3},
                  {RULE_GMT, 50, 2},           {RULE_GMT, 20, 1},     {RULE_GMT, 1, 0}};
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        CU_ASSERT_FALSE(
            fails_with(limits[i].rule, TEST_RANK, limits[i].allowed, limits[i].streams, 0.009));
        CU_ASSERT(
            fails_with(limits[i].rule, TEST_RANK, limits[i].allowed + 1, limits[i].streams, 0.009));
    }
    /* Forty failures are chance among 3000 streams, and not within one batch. */
    CU_ASSERT(fails_with(RULE_CALIBRATED, TEST_RANK, 40, 3000, 0.001));
}

static void few_streams_are_judged_by_their_combined_p(void)
{
    CU_ASSERT_FALSE(fails_with(RULE_CALIBRATED, TEST_RANK, 1, 1, 0.001));
    CU_ASSERT(fails_with(RULE_CALIBRATED, TEST_RANK, 1, 1, 1e-6));
    /* Not one of these streams fails. */
    CU_ASSERT(fails_with(RULE_CALIBRATED, TEST_RANK, 12, 12, 0.05));
    CU_ASSERT_DOUBLE_EQUAL(summary.rows[0].finding.combined, 1.1e-6, 1e-7);
    CU_ASSERT_FALSE(fails_with(RULE_CALIBRATED, TEST_RANK, 12, 12, 0.1));
    /* The runs test's 0 is no rarer than 1 in 16,000. */
    CU_ASSERT(fails_with(RULE_CALIBRATED, TEST_RANK, 1, 12, 0));
    CU_ASSERT_FALSE(fails_with(RULE_CALIBRATED, TEST_RUNS, 1, 12, 0));
    /* From 55 streams on, uniformity takes its place. */
    CU_ASSERT_FALSE(fails_with(RULE_CALIBRATED, TEST_RANK, 54, 54, 0.5));
    CU_ASSERT(fails_with(RULE_CALIBRATED, TEST_RANK, 55, 55, 0.5));
}

static void gmt_takes_the_uniformity_of_q(void)
{
    struct tally tally = {{2, 5, 8, 7, 2, 5, 2, 8, 9, 2}, .total = 50};
    CU_ASSERT_DOUBLE_EQUAL(tally_uniformity(&tally, false), 0.096578, 1e-6);
    CU_ASSERT_FALSE(fails_with(RULE_GMT, TEST_RANK, 100, 100, 0.5)); /* all P alike, and Q even */
}

/* From fair to ones that crowd at 0 or in the middle. The excursions do not apply to all. */
static double draw(struct prng *prng, enum random_test test, unsigned kind)
{
    double p = ldexp((double)(prng_next(prng) >> 11), -53);
    if (test == TEST_EXCURSIONS && prng_next(prng) % 3 == 0)
        return NOT_APPLICABLE;
    return kind % 2 ? pow(p, 1 + kind * 0.15) : 0.5 + (p - 0.5) * (1 - kind * 0.08);
}

static void a_lost_test_fails_in_the_end(void)
{
    enum { RUNS = 1500, MOST = 120 };
    struct prng prng;
    size_t early = 0;
    prng_seed(&prng, 1, "rules");
    for (unsigned run = 0; run < RUNS; run++) {
        double values[2 * MOST];
        enum rule rule = run % RULES;
        enum random_test test = rule != RULE_GMT && run % 2 ? TEST_EXCURSIONS : TEST_RANK;
        struct battery battery = battery_of(rule == RULE_GMT ? BATTERY_GMT : BATTERY_NIST, test);
        struct p_values so_far = {0, battery_values(&battery), values};
        size_t planned = 1 + prng_next(&prng) % MOST;
        for (size_t i = 0; i < COUNT_OF(values); i++)
            values[i] = draw(&prng, test, run % 11);
        while (so_far.streams < planned && !test_is_lost(&battery, &so_far, planned, test, rule))
            so_far.streams++;
        summarise(&battery, &so_far, planned, &summary);
        bool fails_at_stop = summary.rows[0].finding.fails[rule];
        CU_ASSERT(fails_at_stop || so_far.streams == planned);
        early += so_far.streams < planned;
        so_far.streams = planned;
        summarise(&battery, &so_far, planned, &summary);
        CU_ASSERT_EQUAL(summary.rows[0].finding.fails[rule], fails_at_stop);
    }
    CU_ASSERT(early > RUNS / 4 && early < 3 * RUNS / 4);
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(each_rule_allows_so_many_failures),
        TEST(few_streams_are_judged_by_their_combined_p),
        TEST(gmt_takes_the_uniformity_of_q),
        TEST(a_lost_test_fails_in_the_end),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
