/* What the files of one set of kernels share. KERNEL_SET, from the build, keeps the sets' names
 * apart. */
#ifndef RHC_KERNEL_SET_H
#define RHC_KERNEL_SET_H

#include "../kernels.h"

#include <string.h>

#define JOIN_NOW(set, name) set##_##name
#define JOIN(set, name) JOIN_NOW(set, name)
#define KERNEL(name) JOIN(KERNEL_SET, name)

/* So many bits are sure to be right in what `peek` gives. */
enum { PEEK_BITS = 56 };

static inline uint64_t as_big_endian(uint64_t word)
{
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? __builtin_bswap64(word) : word;
}

/* The bits from `at` on, the first as the most significant. */
static inline uint64_t peek(const uint8_t *bytes, size_t at)
{
    uint64_t word = 0;
    memcpy(&word, bytes + at / 8, sizeof word);
    return as_big_endian(word) << at % 8;
}

/* Keeps the first 1 to 64 bits. */
static inline uint64_t first_bits(uint64_t word, size_t count)
{
    return word & ~(uint64_t)0 << (64 - count);
}

static inline uint64_t ones_in(uint64_t word)
{
    return (uint64_t)__builtin_popcountll(word);
}

uint64_t KERNEL(count_differences)(struct bit_stream stream, unsigned distance);
uint64_t KERNEL(count_derived_ones)(struct bit_stream stream, unsigned times);
void KERNEL(count_runs)(struct bit_stream stream, unsigned longest,
                        uint64_t at_least[2][LONGEST_COUNTED_RUN + 1]);
uint64_t KERNEL(sum_block_excess)(struct bit_stream stream, size_t block);
void KERNEL(count_longest_runs)(struct bit_stream stream, size_t block, bool bit,
                                uint64_t blocks[17]);
void KERNEL(count_overlapping)(struct bit_stream stream, unsigned length, uint64_t blocks[6]);
void KERNEL(count_ranks)(struct bit_stream stream, uint64_t matrices[3]);
void KERNEL(take_walk)(struct bit_stream stream, struct walk *walk);
void KERNEL(count_patterns)(const uint8_t *bytes, size_t from, size_t to, unsigned width,
                            uint32_t *counts);
void KERNEL(shorten_patterns)(const uint32_t *counts, unsigned width, unsigned narrow,
                              uint32_t *out);
uint64_t KERNEL(sum_squares)(const uint32_t *counts, size_t length);
void KERNEL(count_complexities)(struct bit_stream stream, size_t block, void *scratch,
                                uint64_t *blocks);
void KERNEL(spread_signs)(struct bit_stream stream, double *signs);
uint64_t KERNEL(count_low_peaks)(const double *pairs, size_t count, double bound);
void KERNEL(gather_columns)(const uint8_t *bytes, size_t from, size_t width, uint8_t *columns);
void KERNEL(turn_columns)(const uint8_t *upper, const uint8_t *lower,
                          const struct residue_tables *tables, const float turn[2], float *pairs);
struct peak_survey KERNEL(survey_peaks)(const float *pairs, size_t count,
                                        struct peak_window window);

#endif
