#include "interrupt.h"

#include "message.h"
#include "os/interrupts.h"

const volatile sig_atomic_t *catch_interrupts(void)
{
    return interrupts_catch(
        _("\nInterrupted: putting the card back. Ctrl-C again leaves it as it is.\n"));
}
