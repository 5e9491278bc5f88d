/* The kernels against plain loops and each other, and the tests against SP 800-22's worked
 * examples. */
#include "distributions.h"
#include "examiner.h"
#include "prng.h"
#include "support.h"

#include <math.h>

static unsigned bit_of(struct bit_stream stream, size_t at)
{
    return stream.bytes[at / 8] >> (7 - at % 8) & 1;
}

static size_t plain_complexity(struct bit_stream stream, size_t start, size_t length)
{
    uint8_t now[600] = {1};
    uint8_t before[600] = {1};
    size_t complexity = 0;
    for (size_t step = 0, shift = 1; step < length; step++, shift++) {
        unsigned discrepancy = 0;
        uint8_t old[sizeof now];
        for (size_t i = 0; i <= complexity; i++)
            discrepancy ^= now[i] & bit_of(stream, start + step - i);
        if (!discrepancy)
            continue;
        memcpy(old, now, sizeof old);
        for (size_t i = 0; i + shift < sizeof now; i++)
            now[i + shift] ^= before[i];
        if (2 * complexity <= step) {
            complexity = step + 1 - complexity;
            memcpy(before, old, sizeof old);
            shift = 0;
        }
    }
    return complexity;
}

/* Fair bits, and then ever sparser or denser ones, down to none. */
static void fill(uint8_t *bytes, size_t size, unsigned kind)
{
    struct prng prng;
    prng_seed(&prng, kind, "stream");
    for (size_t i = 0; i < size; i++) {
        uint64_t byte = kind < 20 ? prng_next(&prng) : 0;
        for (unsigned thinned = 0; thinned < kind / 2; thinned++)
            byte &= prng_next(&prng);
        bytes[i] = (uint8_t)(kind % 2 ? ~byte : byte);
    }
}

static const unsigned kinds[] = {0, 2, 3, 7, 16, 20, 21};

static void complexities_match_the_plain_algorithm(void)
{
    static const size_t blocks[] = {33, 64, 127, 500};
    static uint8_t bytes[20000];
    void *scratch = memory_aligned(complexity_scratch_size(500));
    for (size_t i = 0; i < COUNT_OF(kinds) * COUNT_OF(blocks); i++) {
        size_t block = blocks[i % COUNT_OF(blocks)];
        struct bit_stream stream = {bytes, block * (block < 500 ? 300 : 20) + 7};
        uint64_t expected[501] = {0};
        uint64_t got[501] = {0};
        fill(bytes, sizeof bytes, kinds[i / COUNT_OF(blocks)]);
        for (size_t start = 0; start + block <= stream.length; start += block)
            expected[plain_complexity(stream, start, block)]++;
        kernels_best()->count_complexities(stream, block, scratch, got);
        CU_ASSERT(memcmp(expected, got, sizeof got) == 0);
    }
    aligned_free(scratch);
}

static void walks_match_single_steps(void)
{
    static uint8_t bytes[30000];
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        struct bit_stream stream = {bytes, 200003};
        struct walk expected = {0};
        struct walk got;
        fill(bytes, sizeof bytes, kinds[i]);
        for (size_t at = 0; at < stream.length; at++) {
            expected.end += bit_of(stream, at) ? 1 : -1;
            expected.highest += expected.end > expected.highest;
            expected.lowest -= expected.end < expected.lowest;
            expected.cycles += expected.end == 0 || at + 1 == stream.length;
            if (llabs(expected.end) <= VARIANT_REACH)
                expected.visits[expected.end + VARIANT_REACH]++;
        }
        kernels_best()->take_walk(stream, &got);
        CU_ASSERT(memcmp(&expected, &got, offsetof(struct walk, cycles_by_visits)) == 0);
    }
}

static uint64_t plain_derived_ones(struct bit_stream stream, unsigned times)
{
    uint8_t *bits = memory_new(stream.length);
    uint64_t ones = 0;
    for (size_t at = 0; at < stream.length; at++)
        bits[at] = (uint8_t)bit_of(stream, at);
    for (size_t done = 1; done <= times; done++)
        for (size_t at = 0; at < stream.length - done; at++)
            bits[at] ^= bits[at + 1];
    for (size_t at = 0; at < stream.length - times; at++)
        ones += bits[at];
    free(bits);
    return ones;
}

static void counts_of_bits_match_plain_loops(void)
{
    static uint8_t bytes[1000];
    for (unsigned i = 0; i < 22 * COUNT_OF(kinds); i++) {
        unsigned reach = 1 + i % 22;
        struct bit_stream stream = {bytes, 5000 + i};
        uint64_t differences = 0;
        uint64_t runs[2][2][LONGEST_COUNTED_RUN + 1] = {{{0}}};
        fill(bytes, sizeof bytes, kinds[i / 22]);
        for (size_t at = 0, length = 0; at < stream.length; at++) {
            length = at > 0 && bit_of(stream, at) == bit_of(stream, at - 1) ? length + 1 : 1;
            runs[0][bit_of(stream, at)][size_min(length, reach)] += length <= reach;
            differences += at + reach + 10 < stream.length &&
                           bit_of(stream, at) != bit_of(stream, at + reach + 10);
        }
        kernels_best()->count_runs(stream, reach, runs[1]);
        CU_ASSERT(memcmp(runs[0], runs[1], sizeof runs[0]) == 0);
        CU_ASSERT_EQUAL(kernels_best()->count_differences(stream, reach + 10), differences);
        CU_ASSERT_EQUAL(kernels_best()->count_derived_ones(stream, reach),
                        plain_derived_ones(stream, reach));
    }
}

static void examine(const struct parameters *parameters, const struct kernels *kernels,
                    uint8_t *bytes, struct battery *battery, double *p_values)
{
    battery_init(battery, parameters);
    struct examiner *examiner = examiner_new(battery, kernels);
    examiner_run(examiner, bytes, p_values);
    examiner_free(examiner);
}

static void both_sets_of_kernels_agree_and_give_probabilities(void)
{
    static const uint64_t lengths[] = {100, 127, 1031, 6273, 100003, 400001};
    for (size_t i = 0; i < COUNT_OF(kinds) * COUNT_OF(lengths); i++) {
        struct parameters parameters = DEFAULT_PARAMETERS;
        struct battery battery;
        double p_values[2][MOST_ROWS];
        parameters.bits = lengths[i % COUNT_OF(lengths)];
        uint8_t *bytes = memory_new(stream_buffer_size(&parameters));
        fill(bytes, stream_buffer_size(&parameters), kinds[i / COUNT_OF(lengths)]);
        examine(&parameters, kernels_portable(), bytes, &battery, p_values[0]);
        examine(&parameters, kernels_best(), bytes, &battery, p_values[1]);
        for (size_t row = 0; row < MOST_ROWS; row++)
            CU_ASSERT(p_values[0][row] == p_values[1][row] &&
                      (p_values[0][row] == NOT_APPLICABLE ||
                       (p_values[0][row] >= 0 && p_values[0][row] <= 1)));
        free(bytes);
    }
}

/* The first 100 bits of pi, and the 128 bits of section 2.4.8. */
static void worked_examples_match(void)
{
    struct parameters parameters = {100, 10, 3, 2, 2, 3, 32, false};
    struct battery battery;
    double p[MOST_ROWS];
    struct bytes bits = unhex("C90FDAA22168C234C4C6628B80");
    examine(&parameters, kernels_best(), bits.at, &battery, p);
    CU_ASSERT_DOUBLE_EQUAL(p[battery.first_row[TEST_FREQUENCY]], 0.109599, 1e-6);
    CU_ASSERT_DOUBLE_EQUAL(p[battery.first_row[TEST_BLOCK_FREQUENCY]], 0.706438, 1e-6);
    CU_ASSERT_DOUBLE_EQUAL(p[battery.first_row[TEST_RUNS]], 0.500798, 1e-6);
    CU_ASSERT_DOUBLE_EQUAL(p[battery.first_row[TEST_ENTROPY]], 0.235301, 1e-6);
    CU_ASSERT_DOUBLE_EQUAL(p[battery.first_row[TEST_CUMULATIVE_SUMS]], 0.219194, 1e-6);
    CU_ASSERT_DOUBLE_EQUAL(p[battery.first_row[TEST_CUMULATIVE_SUMS] + 1], 0.114866, 1e-6);
    CU_ASSERT_EQUAL(p[battery.first_row[TEST_RANK]], NOT_APPLICABLE);
    parameters.bits = 128;
    bits = unhex("CC156C4CE0024D5113D680D7CCE6D8B2");
    examine(&parameters, kernels_best(), bits.at, &battery, p);
    CU_ASSERT_DOUBLE_EQUAL(p[battery.first_row[TEST_LONGEST_RUN]], 0.180609, 1e-6);
}

static void chi_square_holds_at_any_size(void)
{
    CU_ASSERT_DOUBLE_EQUAL(chi_square_tail(2 * log(100), 2), 0.01, 1e-12);
    CU_ASSERT_EQUAL(chi_square_tail(1e12, 8), 0);
    /* Either side of where the method changes. */
    for (int deviations = -4; deviations <= 4; deviations++)
        CU_ASSERT_DOUBLE_EQUAL(chi_square_tail(399999 + deviations * sqrt(2 * 399999.0), 399999),
                               chi_square_tail(4e5 + deviations * sqrt(8e5), 4e5), 1e-7);
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(complexities_match_the_plain_algorithm),
        TEST(walks_match_single_steps),
        TEST(both_sets_of_kernels_agree_and_give_probabilities),
        TEST(worked_examples_match),
        TEST(chi_square_holds_at_any_size),
        TEST(counts_of_bits_match_plain_loops),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
