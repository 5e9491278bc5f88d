#include "os/startup.h"

#include "os/encoding.h"
#include "os/locales.h"

#include <signal.h>

void program_start(int *argc, char ***argv) /* NOLINT: Windows changes the count */
{
    for (int i = 0; i < *argc && locale_charset() != CHARSET_UTF8; i++)
        (*argv)[i] = text_from_system((*argv)[i]);
    signal(SIGPIPE, SIG_IGN);
}
