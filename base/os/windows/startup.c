#include "os/startup.h"

#include "wide.h"

#include <fcntl.h>
#include <io.h>

/* The C library's own parser, which no header declares. NOLINTNEXTLINE: its name */
int __wgetmainargs(int *argc, wchar_t ***argv, wchar_t ***environment, int expands, int *settings);

/* As Windows does by itself. Wine would end with 0, which a gate takes for a pass. */
static BOOL WINAPI end_as_interrupted(DWORD event)
{
    (void)event;
    ExitProcess(STATUS_CONTROL_C_EXIT);
}

void program_start(int *argc, char ***argv)
{
    wchar_t **wide = NULL;
    wchar_t **environment = NULL;
    int count = 0;
    if (__wgetmainargs(&count, &wide, &environment, TRUE, &(int){0}) >= 0) {
        *argc = count;
        *argv = memory_new(((size_t)count + 1) * sizeof **argv);
        for (int i = 0; i < count; i++)
            (*argv)[i] = text_from_wide(wide[i]);
    }
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    setvbuf(stderr, NULL, _IONBF, 0);
    SetConsoleCtrlHandler(end_as_interrupted, TRUE);
    /* No dialog may hold up a run. Simulators inherit this. */
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    /* A computer that falls asleep takes the card's power away. */
    SetThreadExecutionState(ES_CONTINUOUS | ES_SYSTEM_REQUIRED);
}
