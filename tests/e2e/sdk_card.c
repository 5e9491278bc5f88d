/*
 * The least card that shows what the SDK does to its memory: sdk_card PAGE_SIZE.
 * Instruction 01 writes its data, twice; 02 writes outside. Each answers with the memory. A
 * power-up counts itself in the last byte.
 */
#include "rhctest_sdk.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint8_t memory[12];

static bool power(void *context, enum rhc_power event)
{
    (void)context;
    if (event == RHC_POWER_ON)
        rhc_write(&memory[11], &(uint8_t){(uint8_t)(memory[11] + 1)}, 1);
    return true;
}

static size_t give_atr(void *context, uint8_t *atr)
{
    (void)context;
    atr[0] = 0x3B;
    return 1;
}

static size_t run(void *context, const uint8_t *command, size_t length, uint8_t *answer)
{
    (void)context;
    puts("a line of the card's log");
    for (size_t place = 1; command[1] == 1 && place < 8; place += 4)
        rhc_write(&memory[place], command + 4, length - 4);
    if (command[1] == 2)
        rhc_write(&memory[11], command, 2);
    memcpy(answer, memory, sizeof memory);
    return sizeof memory;
}

int main(int argc, char **argv)
{
    rhc_write(memory, "\x77", 1);
    struct rhc_card card = {.power = power, .atr = give_atr, .apdu = run};
    if (argc > 1) {
        card.memory = memory;
        card.memory_size = sizeof memory;
        card.page_size = strtoul(argv[1], NULL, 10);
    }
    return rhc_serve(&card);
}
