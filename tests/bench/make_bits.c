/* make_bits SEED ONES_PER_MILLION BYTES: random bytes on standard output, with that share of ones.
 */
#include "prng.h"

int main(int argc, char **argv)
{
    enum { PRECISION = 24, MILLION = 1000000 };
    uint64_t seed = 0;
    uint64_t share = 0;
    uint64_t bytes = 0;
    if (argc != 4 || !string_to_number(argv[1], 0, UINT64_MAX, &seed) ||
        !string_to_number(argv[2], 1, MILLION - 1, &share) ||
        !string_to_number(argv[3], 1, UINT64_MAX, &bytes))
        return 2;
    struct prng prng;
    prng_seed(&prng, seed, "bits");
    uint64_t fraction = (share << PRECISION) / MILLION;
    for (uint64_t done = 0; done < bytes; done += sizeof(uint64_t)) {
        /* Each binary digit of the share, from the last, mixes in a fair word by OR or by AND. */
        uint64_t word = 0;
        for (int digit = __builtin_ctzll(fraction); digit < PRECISION; digit++)
            word = fraction >> digit & 1 ? word | prng_next(&prng) : word & prng_next(&prng);
        fwrite(&word, 1, size_min(sizeof word, bytes - done), stdout);
    }
    return fflush(stdout) != 0;
}
