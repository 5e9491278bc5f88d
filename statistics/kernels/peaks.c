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
