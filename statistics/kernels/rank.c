/* Gaussian elimination over GF(2), on eight matrices at once. */
#include "set.h"

enum { SIDE = 32, LANES = 8, MATRIX_BYTES = SIDE * SIDE / 8 };

typedef uint32_t rows __attribute__((vector_size(4 * LANES)));

/* The order of the columns does not change a rank, so neither does that of a word's bytes. */
static void load(const uint8_t *bytes, size_t count, rows matrix[SIDE])
{
    for (size_t lane = 0; lane < LANES; lane++) {
        for (size_t row = 0; row < SIDE; row++) {
            uint32_t word = 0;
            memcpy(&word, bytes + size_min(lane, count - 1) * MATRIX_BYTES + sizeof word * row,
                   sizeof word);
            matrix[row][lane] = word;
        }
    }
}

void KERNEL(count_ranks)(struct bit_stream stream, uint64_t matrices[3])
{
    size_t total = stream.length / 8 / MATRIX_BYTES;
    for (size_t first = 0; first < total; first += LANES) {
        size_t count = size_min(LANES, total - first);
        rows matrix[SIDE];
        rows dependent = {0};
        load(stream.bytes + first * MATRIX_BYTES, count, matrix);
        for (size_t i = 0; i < SIDE; i++) {
            rows pivot = matrix[i];
            rows column = pivot & -pivot;
            dependent -= (rows)(pivot == 0);
            for (size_t j = i + 1; j < SIDE; j++)
                matrix[j] ^= pivot & (rows)((matrix[j] & column) == column);
        }
        for (size_t lane = 0; lane < count; lane++)
            matrices[size_min(dependent[lane], 2)]++;
    }
}
