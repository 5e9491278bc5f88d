/* An answer to reset. */
#include "atr.h"
#include "fuzz_target.h"

#include <string.h>

static void print_sample(FILE *out, struct prng *prng)
{
    size_t historical = random_below(prng, ATR_MAX_HISTORICAL + 1);
    size_t low = historical;
    fputc(0x3B, out);
    for (size_t groups = 1 + random_below(prng, 3); groups > 0; groups--) {
        size_t present = random_below(prng, 8);
        fputc((int)((groups > 1 ? 0x80 : 0) | present << 4 | low), out);
        print_random_bytes(out, prng, (size_t)__builtin_popcountll(present));
        low = random_below(prng, 2);
    }
    print_random_bytes(out, prng, historical);
}

static bool accepts(struct input input)
{
    struct atr atr = {.length = size_min(input.length, ATR_MAX)};
    struct atr_facts facts;
    struct atr_facts again;
    memcpy(atr.bytes, input.bytes, atr.length);
    bool whole = atr_parse(&atr, &facts);
    memset(atr.bytes + atr.length, 0xFF, ATR_MAX - atr.length);
    insist(atr_parse(&atr, &again) == whole, "what lies past the end does not count");
    if (!whole)
        return false;
    size_t announced = atr.bytes[1] & 0x0F;
    insist(facts.historical_length == announced ||
               (facts.contactless && facts.historical_length < announced),
           "the historical bytes are as many as announced, less an ATS's head");
    insist(memcmp(facts.historical, again.historical, sizeof facts.historical) == 0,
           "the historical bytes lie inside the ATR");
    return true;
}

const struct fuzz_target atr_target = {"atr", print_sample, accepts, 5000};
