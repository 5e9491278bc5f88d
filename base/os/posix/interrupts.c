#include "os/interrupts.h"

#include "bytes.h"
#include "os/encoding.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static volatile sig_atomic_t interrupted;
static char shown[512];

static void on_signal(int number)
{
    if (interrupted && number == SIGINT) {
        signal(SIGINT, SIG_DFL);
        raise(SIGINT);
    }
    interrupted = 1;
    ssize_t written = write(STDERR_FILENO, shown, strlen(shown));
    (void)written;
}

/* A handler can do no more than write it. */
static void prepare_notice(const char *notice)
{
    char *version = message_in(language_chosen(), notice);
    char *encoded = text_to_console(version);
    snprintf(shown, sizeof shown, "%s", encoded);
    free(encoded);
    free(version);
}

const volatile sig_atomic_t *interrupts_catch(const char *notice)
{
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    struct sigaction hangup;
    prepare_notice(notice);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) /* not under nohup */
        sigaction(SIGHUP, &action, NULL);
    return &interrupted;
}
