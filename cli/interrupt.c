#include "interrupt.h"

#include <unistd.h>

static volatile sig_atomic_t interrupted;

static void on_signal(int number)
{
    static const char notice[] =
        "\nInterrupted: putting the card back. Ctrl-C again leaves it as it is.\n";
    if (interrupted && number == SIGINT) {
        signal(SIGINT, SIG_DFL);
        raise(SIGINT);
    }
    interrupted = 1;
    ssize_t written = write(STDERR_FILENO, notice, sizeof notice - 1);
    (void)written;
}

const volatile sig_atomic_t *catch_interrupts(void)
{
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    struct sigaction hangup;
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) /* not under nohup */
        sigaction(SIGHUP, &action, NULL);
    return &interrupted;
}
