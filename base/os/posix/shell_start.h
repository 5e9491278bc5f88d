/* What starting a shell command takes, for process.c and child.c. */
#ifndef RHC_OS_SHELL_START_H
#define RHC_OS_SHELL_START_H

#include "os/process.h"

#include <stdbool.h>
#include <sys/types.h>

struct spawn {
    const char *command;
    const char *folder;
    const char *variable; /* "NAME=value", or NULL */
    int streams[3];       /* standard input, output and error; -1 for none */
    pid_t group;          /* to join; 0 for one of its own, which Ctrl-C does not reach */
};

/* -1, with errno, if it fails. */
pid_t spawn_shell(const struct spawn *spawn);

/* How it ended within so many seconds. At PROCESS_TIMED_OUT it is still running. */
struct process_end spawn_wait(pid_t process, double timeout);

#endif
