#include "battery.h"

const char *random_test_id(enum random_test test)
{
    static const char *const names[RANDOM_TESTS] = {
        N_("Frequency"),
        N_("BlockFrequency"),
        N_("Runs"),
        N_("LongestRun"),
        N_("Rank"),
        N_("FFT"),
        N_("NonOverlappingTemplate"),
        N_("OverlappingTemplate"),
        N_("Universal"),
        N_("LinearComplexity"),
        N_("Serial"),
        N_("ApproximateEntropy"),
        N_("CumulativeSums"),
        N_("RandomExcursions"),
        N_("RandomExcursionsVariant"),
        N_("Poker"),
        N_("RunsDistribution"),
        N_("BinaryDerivative"),
        N_("Autocorrelation"),
    };
    return names[test];
}

const char *random_test_name(enum random_test test)
{
    return _(random_test_id(test));
}

/* No end of it is also its start, so two matches never overlap. */
static bool is_aperiodic(uint32_t pattern, unsigned length)
{
    for (unsigned shift = 1; shift < length; shift++)
        if (pattern >> shift == (pattern & ((1U << (length - shift)) - 1)))
            return false;
    return true;
}

/* Of more than 148, STS takes every k-th from the first on. */
static void choose_templates(struct battery *battery)
{
    unsigned length = (unsigned)battery->parameters.template_length;
    size_t total = 0;
    for (uint32_t pattern = 0; pattern < 1U << length; pattern++)
        total += is_aperiodic(pattern, length);
    size_t stride = total > MOST_TEMPLATES ? total / MOST_TEMPLATES : 1;
    for (uint32_t pattern = 0, seen = 0;
         pattern < 1U << length && battery->template_count < MOST_TEMPLATES; pattern++)
        if (is_aperiodic(pattern, length) && seen++ % stride == 0)
            battery->templates[battery->template_count++] = pattern;
}

struct battery_row *battery_add_row(struct battery *battery, enum random_test test,
                                    const char *index)
{
    if (battery->rows_in[test]++ == 0)
        battery->first_row[test] = battery->row_count;
    struct battery_row *row = &battery->rows[battery->row_count++];
    row->test = test;
    snprintf(row->index, sizeof row->index, "%s", index);
    return row;
}

static void add_rows(struct battery *battery, enum random_test test)
{
    unsigned length = (unsigned)battery->parameters.template_length;
    if (test == TEST_CUMULATIVE_SUMS || test == TEST_SERIAL) {
        battery_add_row(battery, test, test == TEST_SERIAL ? "1" : N_("forward"));
        battery_add_row(battery, test, test == TEST_SERIAL ? "2" : N_("reverse"));
    } else if (test == TEST_NON_OVERLAPPING) {
        for (size_t i = 0; i < battery->template_count; i++) {
            char *index = battery_add_row(battery, test, "")->index;
            for (unsigned bit = 0; bit < length; bit++)
                index[bit] = (char)('0' + (battery->templates[i] >> (length - 1 - bit) & 1));
        }
    } else if (test == TEST_EXCURSIONS || test == TEST_EXCURSIONS_VARIANT) {
        int reach = test == TEST_EXCURSIONS ? EXCURSION_REACH : VARIANT_REACH;
        for (int state = -reach; state <= reach; state++)
            if (state != 0)
                string_append(battery_add_row(battery, test, "")->index,
                              sizeof battery->rows[0].index, "%d", state);
    } else {
        battery_add_row(battery, test, "-");
    }
}

void battery_init(struct battery *battery, const struct parameters *parameters)
{
    static const enum random_test order[] = {
        TEST_FREQUENCY,
        TEST_BLOCK_FREQUENCY,
        TEST_CUMULATIVE_SUMS,
        TEST_RUNS,
        TEST_LONGEST_RUN,
        TEST_RANK,
        TEST_SPECTRAL,
        TEST_NON_OVERLAPPING,
        TEST_OVERLAPPING,
        TEST_UNIVERSAL,
        TEST_ENTROPY,
        TEST_EXCURSIONS,
        TEST_EXCURSIONS_VARIANT,
        TEST_SERIAL,
        TEST_LINEAR_COMPLEXITY,
    };
    *battery = (struct battery){BATTERY_NIST, .parameters = *parameters};
    choose_templates(battery);
    for (size_t i = 0; i < COUNT_OF(order); i++)
        add_rows(battery, order[i]);
}

/* SP 800-22, 2.x.7. For the templates it names no length, and ours is where chi-square starts to
 * hold. */
const char *battery_warning(const struct battery *battery, enum random_test test)
{
    const struct parameters *p = &battery->parameters;
    enum { MILLION = 1000000, LEAST_MATCHES = 20 };
    uint64_t log2_bits = 63U - (unsigned)__builtin_clzll(p->bits);
    const struct {
        bool missed;
        const char *size;
    } rules[RANDOM_TESTS] = {
        [TEST_BLOCK_FREQUENCY] = {p->frequency_block < 20, N_("blocks of at least 20 bits")},
        [TEST_RANK] = {p->bits < 38912, N_("at least 38,912 bits a stream")},
        [TEST_SPECTRAL] = {p->bits < 1000, N_("at least 1,000 bits a stream")},
        [TEST_NON_OVERLAPPING] = {p->bits / TEMPLATE_BLOCKS >> p->template_length < LEAST_MATCHES,
                                  N_("at least 160 times 2^m bits a stream")},
        [TEST_OVERLAPPING] = {p->bits < MILLION || p->overlapping_length < 9 ||
                                  p->overlapping_length > 10,
                              N_("at least 1,000,000 bits a stream, and m of 9 or 10")},
        [TEST_LINEAR_COMPLEXITY] =
            {p->bits < MILLION || p->complexity_block < 500,
             N_("at least 1,000,000 bits a stream, and blocks of 500 to 5,000")},
        [TEST_SERIAL] = {p->serial_length + 2 >= log2_bits, N_("m below log2(bits) - 2")},
        [TEST_ENTROPY] = {p->entropy_length + 5 >= log2_bits, N_("m below log2(bits) - 5")},
        [TEST_EXCURSIONS] = {p->bits < MILLION, N_("at least 1,000,000 bits a stream")},
        [TEST_EXCURSIONS_VARIANT] = {p->bits < MILLION, N_("at least 1,000,000 bits a stream")},
    };
    return battery->kind == BATTERY_NIST && rules[test].missed ? _(rules[test].size) : NULL;
}
