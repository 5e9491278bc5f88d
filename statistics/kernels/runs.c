/* Counts of ones and of their runs, a word at a time. */
#include "set.h"

uint64_t KERNEL(count_changes)(struct bit_stream stream)
{
    uint64_t changes = 0;
    for (size_t at = 0; at < stream.length - 1; at += PEEK_BITS) {
        uint64_t word = peek(stream.bytes, at);
        changes +=
            ones_in(first_bits(word ^ word << 1, size_min(PEEK_BITS, stream.length - 1 - at)));
    }
    return changes;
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
void KERNEL(count_longest_runs)(struct bit_stream stream, size_t block, uint64_t blocks[17])
{
    enum { LONGEST = 16 };
    for (size_t end = block; end <= stream.length; end += block) {
        unsigned longest = 0;
        for (size_t at = end - block; at < end; at += PEEK_BITS - LONGEST) {
            uint64_t word = first_bits(peek(stream.bytes, at), size_min(PEEK_BITS, end - at));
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
