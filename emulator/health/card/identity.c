#include "identity.h"

#include "emulator.h"

#include <string.h>

const uint8_t usual_serial[FACTOR_LENGTH] = {0x00, 0x81, 0x86, 0x6B, 0x00, 0x00, 0x10, 0x15};
const uint8_t other_serial[FACTOR_LENGTH] = {0x00, 0x86, 0x86, 0x5A, 0xFE, 0x00, 0x9C, 0xE7};
const struct atr short_atr = {{0x3B, 0x84, 0x80, 0x01, 0x00, 0x81, 0x86, 0x6B, 0x69}, 9};

/* A reader may wrap the historical bytes in an ATR of its own making. */
bool emulator_is_named_by(const uint8_t *bytes, size_t length)
{
    for (size_t at = 0; at + FACTOR_LENGTH <= length; at++)
        if (memcmp(bytes + at, usual_serial, FACTOR_LENGTH) == 0 ||
            memcmp(bytes + at, other_serial, FACTOR_LENGTH) == 0)
            return true;
    return length == short_atr.length && memcmp(bytes, short_atr.bytes, length) == 0;
}
