/* One histogram of overlapping patterns serves the templates, the serial test and the entropy. */
#include "set.h"

void KERNEL(count_patterns)(const uint8_t *bytes, size_t from, size_t to, unsigned width,
                            uint32_t *counts)
{
    enum { STRIDE = 32 };
    uint64_t mask = ((uint64_t)1 << width) - 1;
    for (; from + STRIDE <= to; from += STRIDE) {
        uint64_t word = peek(bytes, from) >> (64 - (STRIDE - 1) - width);
#pragma GCC unroll 32
        for (unsigned i = 0; i < STRIDE; i++)
            counts[word >> i & mask]++;
    }
    for (; from < to; from++)
        counts[peek(bytes, from) >> (64 - width)]++;
}

void KERNEL(shorten_patterns)(const uint32_t *counts, unsigned width, unsigned narrow,
                              uint32_t *out)
{
    size_t group = (size_t)1 << (width - narrow);
    for (size_t pattern = 0; group == 2 && pattern < (size_t)1 << narrow; pattern++)
        out[pattern] = counts[2 * pattern] + counts[2 * pattern + 1];
    for (size_t pattern = 0; group != 2 && pattern < (size_t)1 << narrow; pattern++) {
        uint32_t sum = 0;
        for (size_t i = 0; i < group; i++)
            sum += counts[pattern * group + i];
        out[pattern] = sum;
    }
}

uint64_t KERNEL(sum_squares)(const uint32_t *counts, size_t length)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < length; i++)
        sum += (uint64_t)counts[i] * counts[i];
    return sum;
}
