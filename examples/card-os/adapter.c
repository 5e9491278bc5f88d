/* Puts the card OS under rhctest. This is the one file that knows the SDK: copy it for yours. */
#include "chip.h"
#include "cos.h"
#include "eeprom.h"

#include <rhctest_sdk.h>

/* On the chip, this is the EEPROM's driver. Here, rhctest can cut the power in it. */
void chip_write(void *place, const void *bytes, size_t length)
{
    rhc_write(place, bytes, length);
}

static bool power(void *context, enum rhc_power event)
{
    (void)context;
    if (event != RHC_POWER_OFF)
        cos_start();
    return true;
}

static size_t atr(void *context, uint8_t *bytes)
{
    (void)context;
    return cos_atr(bytes);
}

static size_t apdu(void *context, const uint8_t *command, size_t length, uint8_t *answer)
{
    (void)context;
    return cos_process(command, length, answer);
}

int main(void)
{
    const struct rhc_card card = {
        .power = power,
        .atr = atr,
        .apdu = apdu,
        .memory = &eeprom,
        .memory_size = sizeof eeprom,
    };
    eeprom_personalise(); /* first, as this is the card that each restore brings back */
    return rhc_serve(&card);
}
