/* The count in single precision against the double transform's. RHCTEST_SPECTRA is how many random
 * streams. */
#include "prng.h"
#include "quick_spectrum.h"
#include "spectrum.h"
#include "support.h"

#include <math.h>

enum { MILLION = 1000000 };

struct comparison {
    struct bit_stream stream;
    uint8_t *bytes;
    struct spectrum *spectrum;
    struct quick_spectrum *quick;
    struct prng prng;
    size_t streams;
    size_t sure;
    size_t recomputed;
    double worst_error;
};

static struct comparison start(size_t length, const struct kernels *kernels)
{
    uint8_t *bytes = memory_new(length / 8 + STREAM_PADDING);
    struct comparison c = {{bytes, length},
                           bytes,
                           spectrum_new(length, kernels),
                           .quick = quick_spectrum_new(length, kernels)};
    prng_seed(&c.prng, length, "spectrum");
    return c;
}

static void compare(struct comparison *c)
{
    double bound = 2.995732274 * (double)c->stream.length;
    struct quick_count count = quick_spectrum_count_low(c->quick, c->stream, bound);
    CU_ASSERT_EQUAL(count.is_sure ? count.low : spectrum_count_low(c->spectrum, c->stream, bound),
                    spectrum_count_low_in_double(c->spectrum, c->stream, bound));
    c->streams++;
    c->sure += count.is_sure;
    c->recomputed += count.recomputed;
    c->worst_error = fmax(c->worst_error, count.worst_error);
}

static void finish(struct comparison *c)
{
    printf("\n%zu streams of %zu bits: %zu in single precision, %zu bins again in double, off by "
           "at most %.3f of the bound",
           c->streams, c->stream.length, c->sure, c->recomputed, c->worst_error);
    CU_ASSERT(c->worst_error < 0.25);
    spectrum_free(c->spectrum);
    quick_spectrum_free(c->quick);
    free(c->bytes);
}

static void compare_random(size_t length, size_t streams, const struct kernels *kernels)
{
    struct comparison c = start(length, kernels);
    while (c.streams < streams) {
        prng_fill(&c.prng, c.bytes, length / 8);
        compare(&c);
    }
    CU_ASSERT(100 * c.sure >= 99 * c.streams);
    CU_ASSERT(length < MILLION || c.recomputed > 0);
    finish(&c);
}

static void random_streams_give_the_same_count(void)
{
    static const size_t lengths[] = {112, 128, 4096, 20000, 16016, 8400};
    const char *wanted = getenv("RHCTEST_SPECTRA");
    compare_random(MILLION, wanted ? strtoul(wanted, NULL, 10) : 1000, kernels_best());
    for (size_t i = 0; i < COUNT_OF(lengths); i++)
        compare_random(lengths[i], 100, i % 2 ? kernels_best() : kernels_portable());
    CU_ASSERT_PTR_NULL(quick_spectrum_new(16 * (size_t)17, kernels_best()));
    CU_ASSERT_PTR_NULL(quick_spectrum_new(1000, kernels_best()));
}

/* One bit in `rarity` follows the period, and the others are random. */
static void fill_periodic(struct comparison *c, size_t period, unsigned rarity)
{
    uint64_t phrase = prng_next(&c->prng);
    prng_fill(&c->prng, c->bytes, c->stream.length / 8);
    for (size_t at = 0; at < c->stream.length; at++) {
        uint64_t mixed = (at % period + phrase) * 0x9E3779B97F4A7C15;
        unsigned place = 0x80U >> at % 8;
        if (rarity == 1 || prng_next(&c->prng) % rarity == 0)
            c->bytes[at / 8] = (uint8_t)((mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9 >> 63
                                             ? c->bytes[at / 8] | place
                                             : c->bytes[at / 8] & ~place);
    }
}

/* Their high peaks spoil the other bins, and their rounding errors repeat. */
static void periodic_streams_give_the_same_count(void)
{
    static const size_t periods[] = {1,    2,    3,     7,     16,    31,     64,     448,
                                     1000, 4099, 15625, 62500, 62501, 250000, 333333, 500000};
    static const unsigned rarities[] = {1, 4, 20, 100};
    struct comparison c = start(getenv("RHCTEST_SPECTRA") ? 20000 : MILLION, kernels_best());
    for (size_t i = 0; i < COUNT_OF(periods) * COUNT_OF(rarities); i++) {
        fill_periodic(&c, periods[i / COUNT_OF(rarities)], rarities[i % COUNT_OF(rarities)]);
        compare(&c);
    }
    CU_ASSERT(c.sure > c.streams / 2 && c.sure < c.streams);
    finish(&c);
}

int main(void)
{
    const struct unit_test tests[] = {TEST(random_streams_give_the_same_count),
                                      TEST(periodic_streams_give_the_same_count)};
    return run_unit_tests(tests, COUNT_OF(tests));
}
