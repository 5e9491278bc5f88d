#include "recognition.h"

#include "emulator.h"
#include "hex.h"

static bool names_reference_card(const char *hex)
{
    uint8_t bytes[ATR_MAX];
    size_t length = 0;
    return hex && hex_decode(hex, bytes, sizeof bytes, &length) && length <= sizeof bytes &&
           emulator_is_named_by(bytes, length);
}

bool has_reference_identity(const struct results *results)
{
    return names_reference_card(results->facts[FACT_ATR]) ||
           names_reference_card(results->facts[FACT_CARD]);
}
