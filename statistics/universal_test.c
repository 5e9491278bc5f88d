#include "tests.h"

#include <math.h>

enum {
    SHORTEST_WORD = 6,
    LONGEST_WORD = 12,
    TABLED_DISTANCES = 2048,
};

/* 2.9.4 and 2.9.7, by the word length from 6 on. */
static const struct {
    size_t least_bits;
    double mean;
    double variance;
} words[LONGEST_WORD - SHORTEST_WORD + 1] = {
    {387840, 5.2177052, 2.954},   {904960, 6.1962507, 3.125},   {2068480, 7.1836656, 3.238},
    {4654080, 8.1764248, 3.311},  {10342400, 9.1723243, 3.356}, {22753280, 10.170032, 3.384},
    {49643520, 11.168765, 3.401},
};

void prepare_universal_test(struct examiner *e)
{
    e->logarithms = memory_new(TABLED_DISTANCES * sizeof *e->logarithms);
    for (size_t distance = 1; distance < TABLED_DISTANCES; distance++)
        e->logarithms[distance] = log2((double)distance);
}

static inline uint32_t word_at(const uint8_t *bytes, size_t at, unsigned length)
{
    const uint8_t *first = bytes + at / 8;
    uint32_t window =
        (uint32_t)first[0] << 24 | (uint32_t)first[1] << 16 | (uint32_t)first[2] << 8 | first[3];
    return window << at % 8 >> (32 - length);
}

/* Over the words after the first `learning`: the logarithm of the distance to the last one like it.
 */
static double sum_log_distances(const struct examiner *e, unsigned length, uint32_t learning,
                                uint32_t total)
{
    const uint8_t *bytes = e->stream.bytes;
    const double *logarithms = e->logarithms;
    uint32_t last_seen[1 << LONGEST_WORD] = {0};
    uint32_t number = 1;
    double sum = 0;
    for (; number <= learning; number++)
        last_seen[word_at(bytes, (size_t)(number - 1) * length, length)] = number;
    for (; number <= total; number++) {
        uint32_t *last = &last_seen[word_at(bytes, (size_t)(number - 1) * length, length)];
        uint32_t distance = number - *last;
        *last = number;
        sum += distance < TABLED_DISTANCES ? logarithms[distance] : log2(distance);
    }
    return sum;
}

double universal_deviation(const struct examiner *e, unsigned length)
{
    uint32_t learning = 10U << length;
    uint32_t total = (uint32_t)(e->stream.length / length);
    double tested = total - learning;
    double correction = 0.7 - 0.8 / length + (4 + 32.0 / length) * pow(tested, -3.0 / length) / 15;
    double excess =
        sum_log_distances(e, length, learning, total) / tested - words[length - SHORTEST_WORD].mean;
    return excess / (correction * sqrt(words[length - SHORTEST_WORD].variance / tested));
}

void run_universal_test(struct examiner *e)
{
    unsigned fitting = 0;
    while (fitting < COUNT_OF(words) && e->stream.length >= words[fitting].least_bits)
        fitting++;
    if (fitting > 0)
        *rows_of(e, TEST_UNIVERSAL) =
            normal_two_tails(universal_deviation(e, SHORTEST_WORD + fitting - 1));
}
