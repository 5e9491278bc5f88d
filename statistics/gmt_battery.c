/* GM/T 0005-2021, annex A. docs/gmt.md says which of the last length's parameters are in doubt. */
#include "battery.h"

enum { LENGTHS = 3, MOST_PARAMETERS = 5, NO_PARAMETER = 1 << 30 };

static const uint64_t lengths[LENGTHS] = {20000, 1000000, 100000000};

/* In the order of clauses 5.1 to 5.15. Each list ends at a 0. */
static const struct {
    enum random_test test;
    unsigned parameters[LENGTHS][MOST_PARAMETERS + 1];
} clauses[] = {
    {TEST_FREQUENCY, {{NO_PARAMETER}, {NO_PARAMETER}, {NO_PARAMETER}}},
    {TEST_BLOCK_FREQUENCY, {{1000}, {10000}, {100000}}},
    {TEST_POKER, {{4, 8}, {4, 8}, {4, 8}}},
    {TEST_SERIAL, {{3, 5}, {3, 5}, {3, 5, 7}}},
    {TEST_RUNS, {{NO_PARAMETER}, {NO_PARAMETER}, {NO_PARAMETER}}},
    {TEST_RUNS_DISTRIBUTION, {{NO_PARAMETER}, {NO_PARAMETER}, {NO_PARAMETER}}},
    {TEST_LONGEST_RUN, {{128}, {10000}, {10000}}},
    {TEST_DERIVATIVE, {{3, 7}, {3, 7}, {3, 7, 15}}},
    {TEST_AUTOCORRELATION, {{2, 8, 16}, {1, 2, 8, 16}, {1, 2, 8, 16, 32}}},
    {TEST_RANK, {{0}, {NO_PARAMETER}, {NO_PARAMETER}}},
    {TEST_CUMULATIVE_SUMS, {{NO_PARAMETER}, {NO_PARAMETER}, {NO_PARAMETER}}},
    {TEST_ENTROPY, {{2, 5}, {2, 5}, {5, 7}}},
    {TEST_LINEAR_COMPLEXITY, {{0}, {500, 1000}, {5000}}},
    {TEST_UNIVERSAL, {{0}, {NO_PARAMETER}, {NO_PARAMETER}}},
    {TEST_SPECTRAL, {{NO_PARAMETER}, {NO_PARAMETER}, {NO_PARAMETER}}},
};

static void add_rows(struct battery *battery, enum random_test test, unsigned parameter)
{
    static const char *const named[RANDOM_TESTS][2] = {
        [TEST_LONGEST_RUN] = {N_("ones"), N_("zeros")},
        [TEST_CUMULATIVE_SUMS] = {N_("forward"), N_("reverse")},
    };
    char number[16] = "-";
    if (parameter != NO_PARAMETER)
        snprintf(number, sizeof number, "%u", parameter);
    for (size_t i = 0; i < (named[test][0] || test == TEST_SERIAL ? 2U : 1U); i++) {
        struct battery_row *row =
            battery_add_row(battery, test, named[test][i] ? named[test][i] : number);
        row->parameter = parameter;
        row->is_second = i == 1;
    }
}

bool battery_init_gmt(struct battery *battery, uint64_t bits)
{
    size_t length = 0;
    while (length < LENGTHS && lengths[length] != bits)
        length++;
    *battery = (struct battery){BATTERY_GMT, .parameters.bits = bits};
    for (size_t i = 0; length < LENGTHS && i < COUNT_OF(clauses); i++)
        for (const unsigned *parameter = clauses[i].parameters[length]; *parameter; parameter++)
            add_rows(battery, clauses[i].test, *parameter);
    return length < LENGTHS;
}
