#include "interrupt.h"

#include "os/interrupts.h"

const volatile sig_atomic_t *catch_interrupts(void)
{
    return interrupts_catch(
        "\nInterrupted: putting the card back. Ctrl-C again leaves it as it is.\n");
}
