/* Generators that look right for a challenge or two, and fail over millions of bits. */
#include "hooks.h"

static void replace_challenge(struct moment *m, uint64_t (*next)(struct moment *m, uint64_t good))
{
    if (!worked(m, INS_GET_CHALLENGE))
        return;
    uint64_t bits = next(m, prng_next(&m->card->generator));
    for (size_t i = 0; i < CHALLENGE_LENGTH; i++)
        m->response->data[i] = m->card->session.challenge[i] = (uint8_t)(bits >> (56 - 8 * i));
}

/* Each bit is set with the chance of one in 2^halvings. */
static uint64_t sparse_bits(struct moment *m, unsigned halvings)
{
    uint64_t bits = ~(uint64_t)0;
    while (halvings-- > 0)
        bits &= prng_next(&m->card->generator);
    return bits;
}

static uint64_t biased(struct moment *m, uint64_t good)
{
    return good | sparse_bits(m, m->value);
}

static uint64_t stuck(struct moment *m, uint64_t good)
{
    return good | (uint64_t)1 << m->value;
}

static uint64_t periodic(struct moment *m, uint64_t good)
{
    (void)good;
    struct prng replay;
    prng_seed(&replay, m->memo++ % m->value, VERBATIM("a short period"));
    return prng_next(&replay);
}

/* x^31 + x^28 + 1. */
static uint64_t shifted(struct moment *m, uint64_t good)
{
    m->memo = m->memo ? m->memo : good;
    for (int i = 0; i < 4; i++)
        m->memo = m->memo << 16 | ((m->memo >> 15 ^ m->memo >> 12) & 0xFFFF);
    return m->memo;
}

static uint64_t repeated(struct moment *m, uint64_t good)
{
    if (prng_next(&m->card->generator) % m->value != 0)
        m->memo = good;
    return m->memo;
}

static uint64_t sticky(struct moment *m, uint64_t good)
{
    uint64_t copies = sparse_bits(m, m->value);
    return (good & ~copies) | (good >> 1 & copies);
}

/* As a health test that throws away what looks stuck. */
static uint64_t censored(struct moment *m, uint64_t good)
{
    for (;; good = prng_next(&m->card->generator)) {
        uint64_t ones = good;
        uint64_t zeros = ~good;
        for (unsigned i = 1; i < m->value; i++) {
            ones &= ones << 1;
            zeros &= zeros << 1;
        }
        if (!ones && !zeros)
            return good;
    }
}

static uint64_t balanced(struct moment *m, uint64_t good)
{
    (void)m;
    return good << 32 | (~good & UINT32_MAX);
}

#define GENERATOR(name)                       \
    static void name##_hook(struct moment *m) \
    {                                         \
        replace_challenge(m, name);           \
    }

GENERATOR(biased)
GENERATOR(stuck)
GENERATOR(periodic)
GENERATOR(shifted)
GENERATOR(repeated)
GENERATOR(sticky)
GENERATOR(censored)
GENERATOR(balanced)

/* A poor generator fails most of the 15 at once, so each is wide. */
static const struct fault faults[] = {
    /* xgettext:no-c-format */
    {"random-bias", N_("50.2% of the bits are ones"), "5.3-1 5.3-13 gmt-5.1 gmt-5.11", biased_hook,
     8, .wide = true},
    /* xgettext:no-c-format */
    {"random-strong-bias", N_("53% of the bits are ones"),
     "5.3-2 5.3-3 5.3-7 5.3-12 gmt-5.2 gmt-5.3 gmt-5.4 gmt-5.12", biased_hook, 4, .wide = true},
    {"random-stuck-bit", N_("One bit of each challenge is always 1"), "5.3-1 5.3-13", stuck_hook,
     21, .wide = true},
    {"random-short-period", N_("The challenges repeat after 7"),
     "5.3-6 5.3-9 5.3-11 gmt-5.8 gmt-5.14 gmt-5.15", periodic_hook, 7, .wide = true},
    {"random-lfsr", N_("A shift register of 31 bits gives the challenges"),
     "5.3-5 5.3-10 gmt-5.10 gmt-5.13", shifted_hook, .wide = true},
    {"random-repeats", N_("One challenge in 50 repeats the one before"), "5.3-5", repeated_hook, 50,
     .wide = true},
    {"random-sticky-bits", N_("One bit in 64 copies the one before"), "5.3-3 gmt-5.5 gmt-5.9",
     sticky_hook, 6, .wide = true},
    {"random-no-long-runs", N_("No challenge holds 10 equal bits in a row"),
     "5.3-4 5.3-8 gmt-5.6 gmt-5.7", censored_hook, 10, .wide = true},
    {"random-balanced", N_("The second half of each challenge is the inverse of the first"),
     "5.3-14 5.3-15", balanced_hook, .wide = true},
};

FAULT_TABLE(generator_faults, faults);
