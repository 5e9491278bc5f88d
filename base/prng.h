/* A seeded generator (xoshiro256**) for test data. Not for secrets. */
#ifndef RHC_PRNG_H
#define RHC_PRNG_H

#include "bytes.h"

struct prng {
    uint64_t state[4];
};

/* Each `purpose` gives a sequence of its own from the same seed. */
void prng_seed(struct prng *prng, uint64_t seed, const char *purpose);
uint64_t prng_next(struct prng *prng);
void prng_fill(struct prng *prng, uint8_t *bytes, size_t length);

/* A seed from the system's generator. */
uint64_t prng_fresh_seed(void);

#endif
