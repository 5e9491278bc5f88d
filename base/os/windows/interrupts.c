#include "os/interrupts.h"

#include "os/tty.h"

#include <windows.h>

static volatile sig_atomic_t interrupted;
static char *shown;

/* In a thread of its own. */
static BOOL WINAPI on_event(DWORD event)
{
    bool is_key = event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
    if (interrupted && is_key)
        return FALSE;
    interrupted = 1;
    standard_stream_put(stderr, shown);
    /* With its window closed, the process ends when this returns, or else in a few seconds. */
    if (!is_key)
        Sleep(INFINITE);
    return TRUE;
}

const volatile sig_atomic_t *interrupts_catch(const char *notice)
{
    if (!shown) {
        shown = message_in(language_chosen(), notice);
        SetConsoleCtrlHandler(on_event, TRUE);
    }
    return &interrupted;
}
