/* GM/T 0005: the worked examples of annex C, and the rows of annex A. */
#include "examiner.h"
#include "support.h"

static const char a[] = "CC156C4CE0024D5113D680D7CCE6D8B2";
static const char b[] = "C90FDAA22168C234C4C6628B80"; /* its first 100 bits */

static void worked_examples_match(void)
{
    static const struct {
        const char *input;
        struct battery_row row;
        double p;
        double q;
    } examples[] = {
        {a, {.test = TEST_FREQUENCY}, 0.215925, 0.892038},
        {b, {TEST_BLOCK_FREQUENCY, .parameter = 10}, 0.706438, 0.706438},
        {a, {TEST_POKER, .parameter = 4}, 0.213734, 0.213734},
        {a, {TEST_SERIAL, .parameter = 2}, 0.436868, 0.436868},
        {a, {TEST_SERIAL, .parameter = 2, true}, 0.723674, 0.723674},
        {a, {.test = TEST_RUNS}, 0.620729, 0.310364},
        {a, {.test = TEST_RUNS_DISTRIBUTION}, 0.970152, 0.970152},
        {a, {TEST_LONGEST_RUN, .parameter = 8}, 0.180598, 0.180598},
        {a, {TEST_LONGEST_RUN, .parameter = 8, true}, 0.839299, 0.839299},
        {a, {TEST_DERIVATIVE, .parameter = 3}, 0.039669, 0.980166},
        {a, {TEST_AUTOCORRELATION, .parameter = 1}, 0.790080, 0.395040},
        {b, {.test = TEST_CUMULATIVE_SUMS}, 0.219194, 0.219194},
        {b, {TEST_CUMULATIVE_SUMS, .is_second = true}, 0.114866, 0.114866},
        {b, {TEST_ENTROPY, .parameter = 2}, 0.235301, 0.235301},
        {b, {.test = TEST_SPECTRAL}, 0.654721, 0.327360},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        struct battery battery = {BATTERY_GMT,
                                  .parameters.bits = examples[i].input == a ? 128 : 100,
                                  .row_count = 1, .rows = {examples[i].row}};
        struct examiner *examiner = examiner_new(&battery, kernels_best());
        struct bytes bits = unhex(examples[i].input);
        double values[2];
        examiner_run(examiner, bits.at, values);
        CU_ASSERT_DOUBLE_EQUAL(values[0], examples[i].p, 1e-6);
        CU_ASSERT_DOUBLE_EQUAL(values[1], examples[i].q, 1e-6);
        examiner_free(examiner);
    }
}

static void each_length_has_its_rows(void)
{
    struct battery battery;
    CU_ASSERT(battery_init_gmt(&battery, 20000) && battery.row_count == 22);
    CU_ASSERT(battery_init_gmt(&battery, 1000000) && battery.row_count == 27);
    CU_ASSERT(battery_init_gmt(&battery, 100000000) && battery.row_count == 30);
    CU_ASSERT_FALSE(battery_init_gmt(&battery, 100000));
}

int main(void)
{
    const struct unit_test tests[] = {TEST(worked_examples_match), TEST(each_length_has_its_rows)};
    return run_unit_tests(tests, COUNT_OF(tests));
}
