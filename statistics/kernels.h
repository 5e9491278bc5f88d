/*
 * The passes over a stream's bits. They end in counts, which are the same from each set, so the
 * p-values do not depend on the processor.
 */
#ifndef RHC_KERNELS_H
#define RHC_KERNELS_H

#include "battery.h"

enum {
    /* Readable bytes after a stream's last. They go on with its first bits, as two tests wrap
       around. */
    STREAM_PADDING = 32,
    VISIT_CLASSES = 6,
    LONGEST_COUNTED_RUN = 24,
    KERNEL_ALIGNMENT = 32,
    SPECTRUM_ROWS = 16,
    SPECTRUM_CHUNK = 256,
};

/* The first bit is the most significant of the first byte. */
struct bit_stream {
    const uint8_t *bytes;
    size_t length;
};

/* The walk whose steps are +1 for a one and -1 for a zero. */
struct walk {
    int64_t end;
    int64_t highest;
    int64_t lowest;
    uint64_t cycles; /* an unfinished last one counts */
    uint64_t visits[2 * VARIANT_REACH + 1];
    /* For each state, the cycles that come to it 0, 1, 2, 3, 4, and more times. */
    uint64_t cycles_by_visits[2 * EXCURSION_REACH + 1][VISIT_CLASSES];
};

/* Complex numbers, as pairs. */
struct residue_tables {
    float upper[256][2]; /* what each byte of a column adds */
    float lower[256][2];
    float turns[SPECTRUM_CHUNK][2];
};

/* Of squared moduli. */
struct peak_window {
    float low;
    float high;
};

struct peak_survey {
    uint32_t under;
    uint32_t inside;
    float highest;
};

struct kernels {
    const char *name;
    /* The bits that differ from the one so far on, with no wrapping. */
    uint64_t (*count_differences)(struct bit_stream stream, unsigned distance);
    /* The ones that are left once the bits have been replaced so often by the XORs of neighbours.
     */
    uint64_t (*count_derived_ones)(struct bit_stream stream, unsigned times);
    /* Adds each run of zeros or ones to at_least[that bit][1 to its length], up to `longest`. */
    void (*count_runs)(struct bit_stream stream, unsigned longest,
                       uint64_t at_least[2][LONGEST_COUNTED_RUN + 1]);
    /* The sum over whole blocks of (2 * ones - block)^2. */
    uint64_t (*sum_block_excess)(struct bit_stream stream, size_t block);
    /* Adds each whole block to blocks[its longest run of that bit], with 16 for longer ones too. */
    void (*count_longest_runs)(struct bit_stream stream, size_t block, bool bit,
                               uint64_t blocks[17]);
    /* Adds each block of 1032 bits to blocks[its runs of `length` ones], with 5 for more too. */
    void (*count_overlapping)(struct bit_stream stream, unsigned length, uint64_t blocks[6]);
    /* Adds each 32 x 32 matrix to matrices[32 - its rank], with 2 for lower ranks too. */
    void (*count_ranks)(struct bit_stream stream, uint64_t matrices[3]);
    void (*take_walk)(struct bit_stream stream, struct walk *walk);
    /* Counts the patterns of `width` bits that start at `from` and before `to`. */
    void (*count_patterns)(const uint8_t *bytes, size_t from, size_t to, unsigned width,
                           uint32_t *counts);
    /* From the counts of 2^width patterns to those of their first `narrow` bits. May be in place.
     */
    void (*shorten_patterns)(const uint32_t *counts, unsigned width, unsigned narrow,
                             uint32_t *out);
    uint64_t (*sum_squares)(const uint32_t *counts, size_t length);
    /* Adds each whole block to blocks[its linear complexity]. `scratch` is aligned. */
    void (*count_complexities)(struct bit_stream stream, size_t block, void *scratch,
                               uint64_t *blocks);
    void (*spread_signs)(struct bit_stream stream, double *signs);
    /* How many of these complex numbers have a squared magnitude under the bound. */
    uint64_t (*count_low_peaks)(const double *pairs, size_t count, double bound);
    /* Of 8 rows of `width` bits from `from` on, a byte for each column. It may write 7 more. */
    void (*gather_columns)(const uint8_t *bytes, size_t from, size_t width, uint8_t *columns);
    /* For one chunk of columns: the sum of their two terms, times their own turn and this one. */
    void (*turn_columns)(const uint8_t *upper, const uint8_t *lower,
                         const struct residue_tables *tables, const float turn[2], float *pairs);
    struct peak_survey (*survey_peaks)(const float *pairs, size_t count, struct peak_window window);
};

static inline size_t complexity_scratch_size(size_t block)
{
    return (4 * block + 80) * KERNEL_ALIGNMENT;
}

/* The fastest set that this processor runs, unless RHCTEST_KERNELS is "portable". */
const struct kernels *kernels_best(void);
const struct kernels *kernels_portable(void);

#endif
