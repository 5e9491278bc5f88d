/* The 15 tests of NIST SP 800-22 revision 1a, their parameters, and the rows of p-values that they
 * give. */
#ifndef RHC_BATTERY_H
#define RHC_BATTERY_H

#include "bytes.h"

/* In the order of SP 800-22's sections 2.1 to 2.15, and of part 6, 5.3.2. */
enum random_test {
    TEST_FREQUENCY,
    TEST_BLOCK_FREQUENCY,
    TEST_RUNS,
    TEST_LONGEST_RUN,
    TEST_RANK,
    TEST_SPECTRAL,
    TEST_NON_OVERLAPPING,
    TEST_OVERLAPPING,
    TEST_UNIVERSAL,
    TEST_LINEAR_COMPLEXITY,
    TEST_SERIAL,
    TEST_ENTROPY,
    TEST_CUMULATIVE_SUMS,
    TEST_EXCURSIONS,
    TEST_EXCURSIONS_VARIANT,
    RANDOM_TESTS,
};

enum {
    LEAST_BITS = 100,
    MOST_BITS = 100000000,
    LONGEST_TEMPLATE = 16,
    LONGEST_PATTERN = 20,
    LONGEST_COMPLEXITY_BLOCK = 5000,
    MOST_TEMPLATES = 148,
    MOST_ROWS = 188,
    TEMPLATE_BLOCKS = 8,
    OVERLAPPING_BLOCK = 1032,
    EXCURSION_REACH = 4,
    VARIANT_REACH = 9,
};

struct parameters {
    uint64_t bits; /* of a stream */
    uint64_t frequency_block;
    uint64_t template_length;
    uint64_t overlapping_length;
    uint64_t entropy_length;
    uint64_t serial_length;
    uint64_t complexity_block;
    bool exact; /* the right constants, and not those of STS 2.1.2 */
};

#define DEFAULT_PARAMETERS ROW(1000000, 128, 9, 9, 10, 16, 500, false)

struct battery_row {
    enum random_test test;
    char index[LONGEST_TEMPLATE + 1]; /* English, to go through `_` for people */
};

struct battery {
    struct parameters parameters;
    size_t row_count;
    struct battery_row rows[MOST_ROWS]; /* in the order of STS */
    size_t first_row[RANDOM_TESTS];
    size_t template_count;
    uint32_t templates[MOST_TEMPLATES];
};

void battery_init(struct battery *battery, const struct parameters *parameters);

/* As STS names it, for programs. For people, with the Chinese of part 6, 5.3.2. */
const char *random_test_id(enum random_test test);
const char *random_test_name(enum random_test test);

/* NULL, or the recommended size that these parameters miss. Such a test is left out of the verdict.
 */
const char *battery_warning(const struct parameters *parameters, enum random_test test);

#endif
