/* The tests of NIST SP 800-22 revision 1a and of GM/T 0005-2021, and the rows that they give. */
#ifndef RHC_BATTERY_H
#define RHC_BATTERY_H

#include "bytes.h"

enum battery_kind { BATTERY_NIST, BATTERY_GMT, BATTERIES };

/* SP 800-22's sections 2.1 to 2.15, and then those that only GM/T 0005 has. */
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
    TEST_POKER,
    TEST_RUNS_DISTRIBUTION,
    TEST_DERIVATIVE,
    TEST_AUTOCORRELATION,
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

/* GM/T 0005 takes only the length, as its annex A sets the rest.  */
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
    /* GM/T 0005 alone: its m, k or d; and whether it is Serial2, of zeros, or in reverse. */
    unsigned parameter;
    bool is_second;
};

struct battery {
    enum battery_kind kind;
    struct parameters parameters;
    size_t row_count;
    struct battery_row rows[MOST_ROWS]; /* in the order of STS, or of the clauses */
    size_t first_row[RANDOM_TESTS];
    size_t rows_in[RANDOM_TESTS];
    size_t template_count;
    uint32_t templates[MOST_TEMPLATES];
};

void battery_init(struct battery *battery, const struct parameters *parameters);

/* False unless annex A has this length: 20,000, 1,000,000 or 100,000,000 bits. */
bool battery_init_gmt(struct battery *battery, uint64_t bits);

/* The rows of one test must follow each other. */
struct battery_row *battery_add_row(struct battery *battery, enum random_test test,
                                    const char *index);

/* What a stream gives: P for each row, and under GM/T 0005 then Q for each. */
static inline size_t battery_values(const struct battery *battery)
{
    return battery->row_count * (battery->kind == BATTERY_GMT ? 2 : 1);
}

/* As STS names it, for programs. For people, with the Chinese of part 6, 5.3.2. */
const char *random_test_id(enum random_test test);
const char *random_test_name(enum random_test test);

/* NULL, or the recommended size that these parameters miss. Such a test is left out of the verdict.
 */
const char *battery_warning(const struct battery *battery, enum random_test test);

#endif
