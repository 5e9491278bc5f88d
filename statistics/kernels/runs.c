/* Counts of ones and of their runs, a word at a time. */
#include "set.h"

uint64_t KERNEL(count_differences)(struct bit_stream stream, unsigned distance)
{
    uint64_t differences = 0;
    for (size_t at = 0, end = stream.length - distance; at < end; at += PEEK_BITS)
        differences +=
            ones_in(first_bits(peek(stream.bytes, at) ^ peek(stream.bytes, at + distance),
                               size_min(PEEK_BITS, end - at)));
    return differences;
}

uint64_t KERNEL(count_derived_ones)(struct bit_stream stream, unsigned times)
{
    uint64_t ones = 0;
    for (size_t at = 0, end = stream.length - times; at < end; at += PEEK_BITS - times) {
        uint64_t word = peek(stream.bytes, at);
        /* Over GF(2), 2^j steps come to one XOR at that distance. */
        for (unsigned rest = times; rest; rest &= rest - 1)
            word ^= word << (rest & -rest);
        ones += ones_in(first_bits(word, size_min(PEEK_BITS - times, end - at)));
    }
    return ones;
}

/* Of the runs that start at these bits. Few last long, so those are followed only while any does.
 */
static inline void follow_runs(uint64_t starts, uint64_t word, uint64_t goes_on, unsigned longest,
                               uint64_t at_least[2][LONGEST_COUNTED_RUN + 1])
{
    enum { COMMON = 8 };
    for (unsigned length = 1; length <= longest && (length <= COMMON || starts); length++) {
        at_least[0][length] += ones_in(starts & ~word);
        at_least[1][length] += ones_in(starts & word);
        starts &= goes_on << (length - 1);
    }
}

void KERNEL(count_runs)(struct bit_stream stream, unsigned longest,
                        uint64_t at_least[2][LONGEST_COUNTED_RUN + 1])
{
    size_t stride = PEEK_BITS - longest;
    uint64_t before = ~peek(stream.bytes, 0) >> 63;
    for (size_t at = 0; at < stream.length; at += stride) {
        uint64_t word = peek(stream.bytes, at);
        size_t left = stream.length - at;
        uint64_t starts = first_bits(word ^ (word >> 1 | before << 63), size_min(stride, left));
        uint64_t goes_on = first_bits(~(word ^ word >> 1), size_min(PEEK_BITS, left)) << 1;
        follow_runs(starts, word, goes_on, longest, at_least);
        before = word >> (64 - stride) & 1;
    }
}

uint64_t KERNEL(sum_block_excess)(struct bit_stream stream, size_t block)
{
    uint64_t sum = 0;
    for (size_t end = block; end <= stream.length; end += block) {
        int64_t excess = -(int64_t)block;
        for (size_t at = end - block; at < end; at += PEEK_BITS)
            excess += 2 * (int64_t)ones_in(
                              first_bits(peek(stream.bytes, at), size_min(PEEK_BITS, end - at)));
        sum += (uint64_t)(excess * excess);
    }
    return sum;
}

/* The bits at which a run of at least `length` ones starts. */
static inline uint64_t run_starts(uint64_t word, unsigned length)
{
    unsigned covered = 1;
    for (; 2 * covered <= length; covered *= 2)
        word &= word << covered;
    return word & word << (length - covered);
}

/* The windows overlap by 16 bits, so each run of up to 16 lies whole in one. */
void KERNEL(count_longest_runs)(struct bit_stream stream, size_t block, bool bit,
                                uint64_t blocks[17])
{
    enum { LONGEST = 16 };
    uint64_t flip = bit ? 0 : ~(uint64_t)0;
    for (size_t end = block; end <= stream.length; end += block) {
        unsigned longest = 0;
        for (size_t at = end - block; at < end; at += PEEK_BITS - LONGEST) {
            uint64_t word =
                first_bits(peek(stream.bytes, at) ^ flip, size_min(PEEK_BITS, end - at));
            while (longest < LONGEST && run_starts(word, longest + 1))
                longest++;
        }
        blocks[longest]++;
    }
}

void KERNEL(count_overlapping)(struct bit_stream stream, unsigned length, uint64_t blocks[6])
{
    size_t stride = PEEK_BITS - length + 1;
    for (size_t end = OVERLAPPING_BLOCK; end <= stream.length; end += OVERLAPPING_BLOCK) {
        uint64_t matches = 0;
        for (size_t at = end - OVERLAPPING_BLOCK; at < end; at += stride)
            matches += ones_in(run_starts(
                first_bits(peek(stream.bytes, at), size_min(PEEK_BITS, end - at)), length));
        blocks[size_min(matches, 5)]++;
    }
}
