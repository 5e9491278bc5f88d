#include "prng.h"

#include "sm.h"

static uint64_t splitmix(uint64_t *state)
{
    uint64_t z = *state += 0x9E3779B97F4A7C15U;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
    z = (z ^ z >> 27) * 0x94D049BB133111EBU;
    return z ^ z >> 31;
}

void prng_seed(struct prng *prng, uint64_t seed, const char *purpose)
{
    for (; *purpose; purpose++)
        seed = splitmix(&seed) ^ (uint8_t)*purpose;
    for (size_t i = 0; i < COUNT_OF(prng->state); i++)
        prng->state[i] = splitmix(&seed);
}

static uint64_t rotate_left(uint64_t value, int bits)
{
    return value << bits | value >> (64 - bits);
}

uint64_t prng_next(struct prng *prng)
{
    uint64_t *s = prng->state;
    uint64_t result = rotate_left(s[1] * 5, 7) * 9;
    uint64_t shifted = s[1] << 17;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate_left(s[3], 45);
    return result;
}

void prng_fill(struct prng *prng, uint8_t *bytes, size_t length)
{
    uint64_t word = 0;
    for (size_t i = 0; i < length; i++) {
        word = i % 8 ? word >> 8 : prng_next(prng);
        bytes[i] = (uint8_t)word;
    }
}

uint64_t prng_fresh_seed(void)
{
    uint64_t seed = 0;
    system_random(&seed, sizeof seed);
    return seed;
}
