/*
 * Berlekamp-Massey on 256 blocks at once. Each value holds one bit of every block, so the branches
 * of the algorithm become masks.
 */
#include "set.h"

enum { WORDS = 4, LANES = 64 * WORDS };

typedef uint64_t slice __attribute__((vector_size(8 * WORDS)));

struct registers {
    slice *bits;       /* the blocks, bit by bit */
    slice *connection; /* the coefficients of the shortest register so far */
    slice *correction; /* of the one before, times x for each step since */
    slice *at_least;   /* [k]: the blocks whose complexity is k or more */
    size_t least;      /* the lowest and the highest complexity */
    size_t most;
};

static inline bool is_empty(slice lanes)
{
    return !(lanes[0] | lanes[1] | lanes[2] | lanes[3]);
}

/* Four matrices of 64 x 64 bits, by swapping ever smaller corners. */
static void transpose(slice square[64])
{
    uint64_t mask = 0x00000000FFFFFFFF;
    for (size_t half = 32; half > 0; half /= 2, mask ^= mask << half) {
        for (size_t row = 0; row < 64; row = (row + half + 1) & ~half) {
            slice swapped = (square[row] ^ square[row + half] >> half) & mask;
            square[row] ^= swapped;
            square[row + half] ^= swapped << half;
        }
    }
}

/* Spare lanes repeat the last block: zeros there would keep `least` low, and the loops long. */
static void load(const uint8_t *bytes, size_t start, size_t count, size_t block, slice *bits)
{
    for (size_t offset = 0; offset < block; offset += 64) {
        for (size_t lane = 0; lane < LANES; lane++) {
            size_t at = start + size_min(lane, count - 1) * block + offset;
            bits[offset + lane % 64][lane / 64] =
                first_bits(peek(bytes, at), 32) | peek(bytes, at + 32) >> 32;
        }
        transpose(bits + offset);
    }
}

/* In these lanes the complexity L becomes step + 1 - L. */
static inline void lengthen(struct registers *r, size_t step, slice lanes)
{
    size_t k = step + 1 - r->least;
    for (; k > step + 1 - step / 2; k--)
        r->at_least[k] |= lanes & ~r->at_least[step + 2 - k];
    for (; k > r->least; k--)
        r->at_least[k] |= lanes;
    while (is_empty(~r->at_least[r->least + 1]))
        r->least++;
    while (!is_empty(r->at_least[r->most + 1]))
        r->most++;
}

static void find_registers(struct registers *r, size_t block)
{
    slice discrepancy = r->bits[0];
    for (size_t step = 0; step < block; step++) {
        slice longer = discrepancy & ~r->at_least[step / 2 + 1];
        size_t degree = r->most > step + 1 - r->least ? r->most : step + 1 - r->least;
        const slice *next_bit = r->bits + step + 1;
        slice *restrict connection = r->connection;
        slice *restrict correction = r->correction--;
        slice next = {0};
        /* One pass corrects the register, and finds the next step's discrepancy. */
#pragma GCC unroll 4
        for (size_t i = 0; i <= degree; i++) {
            slice old = connection[i];
            slice change = correction[i] & discrepancy;
            connection[i] = old ^ change;
            correction[i] ^= longer & (old ^ change);
            next ^= (old ^ change) & *(next_bit - i);
        }
        discrepancy = next;
        lengthen(r, step, longer);
    }
}

static void tally(const struct registers *r, size_t count, uint64_t *blocks)
{
    for (size_t complexity = r->least; complexity <= r->most; complexity++) {
        slice lanes = r->at_least[complexity] & ~r->at_least[complexity + 1];
        for (size_t word = 0; 64 * word < count; word++)
            blocks[complexity] += ones_in(first_bits(lanes[word], size_min(64, count - 64 * word)));
    }
}

void KERNEL(count_complexities)(struct bit_stream stream, size_t block, void *scratch,
                                uint64_t *blocks)
{
    const slice all = ~(slice){0};
    size_t total = stream.length / block;
    for (size_t first = 0; first < total; first += LANES) {
        size_t count = size_min(LANES, total - first);
        slice *memory = memset(scratch, 0, complexity_scratch_size(block));
        struct registers r = {.connection = memory, .at_least = memory + block + 2};
        r.correction = r.at_least + block + 2 + block; /* it grows downwards */
        r.bits = r.correction + 2;
        r.connection[0] = r.correction[1] = r.at_least[0] = all;
        load(stream.bytes, first * block, count, block, r.bits);
        find_registers(&r, block);
        tally(&r, count, blocks);
    }
}
