/* Into the Fourier transform, and out of it. */
#include "set.h"

#define SIGN(nibble, bit) ((nibble) >> (bit)&1 ? 1.0 : -1.0)
#define SIGNS(nibble) ROW(SIGN(nibble, 3), SIGN(nibble, 2), SIGN(nibble, 1), SIGN(nibble, 0))

/* It may write seven numbers past the stream's length. */
void KERNEL(spread_signs)(struct bit_stream stream, double *signs)
{
    static const double nibbles[16][4] = {
        SIGNS(0), SIGNS(1), SIGNS(2),  SIGNS(3),  SIGNS(4),  SIGNS(5),  SIGNS(6),  SIGNS(7),
        SIGNS(8), SIGNS(9), SIGNS(10), SIGNS(11), SIGNS(12), SIGNS(13), SIGNS(14), SIGNS(15)};
    for (size_t i = 0; 8 * i < stream.length; i++) {
        uint8_t byte = stream.bytes[i];
        memcpy(signs + 8 * i, nibbles[byte >> 4], sizeof nibbles[0]);
        memcpy(signs + 8 * i + 4, nibbles[byte & 0x0F], sizeof nibbles[0]);
    }
}

uint64_t KERNEL(count_low_peaks)(const double *pairs, size_t count, double bound)
{
    uint64_t low = 0;
    for (size_t i = 0; i < count; i++)
        low += pairs[2 * i] * pairs[2 * i] + pairs[2 * i + 1] * pairs[2 * i + 1] < bound;
    return low;
}

/* A matrix of 8 x 8 bits, by swapping ever larger corners. */
static inline uint64_t transposed(uint64_t square)
{
    static const uint64_t corners[] = {0x00AA00AA00AA00AA, 0x0000CCCC0000CCCC, 0x00000000F0F0F0F0};
    for (unsigned i = 0; i < COUNT_OF(corners); i++) {
        uint64_t swapped = (square ^ square >> (7 << i)) & corners[i];
        square ^= swapped ^ swapped << (7 << i);
    }
    return square;
}

void KERNEL(gather_columns)(const uint8_t *bytes, size_t from, size_t width, uint8_t *columns)
{
    for (size_t column = 0; column < width; column += 8) {
        uint64_t square = 0;
        for (size_t row = 0; row < 8; row++)
            square = square << 8 | peek(bytes, from + row * width + column) >> 56;
        square = as_big_endian(transposed(square));
        memcpy(columns + column, &square, sizeof square);
    }
}

void KERNEL(turn_columns)(const uint8_t *upper, const uint8_t *lower,
                          const struct residue_tables *tables, const float turn[2], float *pairs)
{
    typedef float pair __attribute__((vector_size(2 * sizeof(float)), aligned(sizeof(float))));
    float sums[SPECTRUM_CHUNK][2];
    float *restrict out = pairs;
    const float turn_re = turn[0];
    const float turn_im = turn[1];
#pragma GCC unroll 8
    for (size_t i = 0; i < SPECTRUM_CHUNK; i++) {
        pair a;
        pair b;
        memcpy(&a, tables->upper[upper[i]], sizeof a);
        memcpy(&b, tables->lower[lower[i]], sizeof b);
        a += b;
        memcpy(sums[i], &a, sizeof a);
    }
    for (size_t i = 0; i < SPECTRUM_CHUNK; i++) {
        float re = tables->turns[i][0] * turn_re - tables->turns[i][1] * turn_im;
        float im = tables->turns[i][0] * turn_im + tables->turns[i][1] * turn_re;
        out[2 * i] = sums[i][0] * re - sums[i][1] * im;
        out[2 * i + 1] = sums[i][0] * im + sums[i][1] * re;
    }
}

struct peak_survey KERNEL(survey_peaks)(const float *pairs, size_t count, struct peak_window window)
{
    struct peak_survey survey = {0};
    uint32_t not_over = 0;
    uint32_t highest =
        0; /* floats over 0 sort as their bits do, and only so is this loop vectorised */
    for (size_t i = 0; i < count; i++) {
        float square = pairs[2 * i] * pairs[2 * i] + pairs[2 * i + 1] * pairs[2 * i + 1];
        uint32_t bits = 0;
        memcpy(&bits, &square, sizeof bits);
        highest = bits > highest ? bits : highest;
        survey.under += square < window.low;
        not_over += square <= window.high;
    }
    survey.inside = not_over - survey.under;
    memcpy(&survey.highest, &highest, sizeof highest);
    return survey;
}
