/*
 * properties TARGET          feeds it seeded samples, and damaged copies of each
 * properties TARGET FOLDER   writes samples there instead, for libFuzzer to start from
 * RHCTEST_PROPERTY_SEED gives other ones.
 */
#include "files.h"
#include "fuzz_target.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { COPIES = 8, MOST_CHANGES = 4, LONGEST_PIECE = 24, WRITTEN_SAMPLES = 64 };

static struct string_stream make_sample(const struct fuzz_target *target, struct prng *prng)
{
    struct string_stream sample;
    target->print_sample(string_stream_open(&sample), prng);
    string_stream_close(&sample);
    return sample;
}

/* There is room for LONGEST_PIECE more bytes. Returns the new length. */
static size_t damage(uint8_t *bytes, size_t length, struct prng *prng)
{
    static const uint8_t edges[] = "\0\x7F\x80\xFF\n\r \"'\\,;=[]{}-09";
    if (length == 0)
        return 0;
    size_t at = random_below(prng, length);
    size_t piece = size_min(1 + random_below(prng, LONGEST_PIECE), length - at);
    switch (random_below(prng, 6)) {
    case 0:
        return at;
    case 1:
        memmove(bytes + at, bytes + at + piece, length - at - piece);
        return length - piece;
    case 2:
        memmove(bytes + at + piece, bytes + at, length - at);
        return length + piece;
    case 3:
        bytes[at] = RANDOM_ITEM(prng, edges);
        return length;
    default:
        bytes[at] ^= (uint8_t)(1U << random_below(prng, 8));
        return length;
    }
}

static bool accepts_damaged(const struct fuzz_target *target, const struct string_stream *sample,
                            struct prng *prng)
{
    size_t length = sample->length;
    uint8_t *bytes = memory_new(length + (size_t)MOST_CHANGES * LONGEST_PIECE);
    memcpy(bytes, sample->text, length);
    for (size_t left = 1 + random_below(prng, MOST_CHANGES); left > 0; left--)
        length = damage(bytes, length, prng);
    bytes =
        memory_resize(bytes, length ? length : 1, 1); /* so that ASan sees a read past the end */
    bool accepted = target->accepts((struct input){bytes, length});
    free(bytes);
    return accepted;
}

static void test(const struct fuzz_target *target, struct prng *prng)
{
    unsigned refused = 0;
    for (unsigned i = 0; i < target->samples; i++) {
        struct string_stream sample = make_sample(target, prng);
        insist(target->accepts((struct input){(uint8_t *)sample.text, sample.length}),
               "a sound sample is accepted");
        for (int copy = 0; copy < COPIES; copy++)
            refused += !accepts_damaged(target, &sample, prng);
        free(sample.text);
    }
    insist(refused > 0, "some damaged copy is refused");
    printf("%u samples accepted; %u of %u damaged copies refused\n", target->samples, refused,
           target->samples * COPIES);
}

static void write_samples(const struct fuzz_target *target, struct prng *prng, const char *folder)
{
    struct problem problem;
    for (int i = 0; i < WRITTEN_SAMPLES; i++) {
        struct string_stream sample = make_sample(target, prng);
        char *path = string_format("%s/sample-%d", folder, i);
        insist(folder_create(folder, &problem) &&
                   file_replace(path, sample.text, sample.length, &problem),
               "the samples can be written");
        free(path);
        free(sample.text);
    }
}

int main(int argc, char **argv)
{
    const struct fuzz_target *target = fuzz_target_find(argc > 1 ? argv[1] : "");
    const char *chosen_seed = getenv("RHCTEST_PROPERTY_SEED");
    uint64_t seed = 1;
    struct prng prng;
    insist(!chosen_seed || string_to_number(chosen_seed, 0, UINT64_MAX, &seed),
           "the seed is a number");
    prng_seed(&prng, seed, target->name);
    if (argc > 2) {
        write_samples(target, &prng, argv[2]);
    } else {
        fprintf(stderr, "RHCTEST_PROPERTY_SEED=%" PRIu64 "\n", seed);
        test(target, &prng);
    }
    return EXIT_SUCCESS;
}
