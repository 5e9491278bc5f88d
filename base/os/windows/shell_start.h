/* What starting a shell command takes, for process.c and child.c. */
#ifndef RHC_OS_SHELL_START_H
#define RHC_OS_SHELL_START_H

#include "os/process.h"

#include <stdbool.h>
#include <windows.h>

struct spawn {
    const char *command;
    const char *folder;
    const char *variable; /* "NAME=value", or NULL */
    HANDLE streams[3];    /* standard input, output and error; NULL for none */
    bool ends_with_us;    /* also if we are killed */
};

struct spawned {
    HANDLE process;
    HANDLE job; /* holds all that the command starts */
};

/* Ctrl-C does not reach it. False, with errno, if it fails. */
bool spawn_shell(const struct spawn *spawn, struct spawned *spawned);

/* How it ended within so many seconds. At PROCESS_TIMED_OUT it is still running. */
struct process_end spawn_wait(struct spawned spawned, double timeout);

/* Ends it, with all that it has started. */
void spawn_end(struct spawned spawned);

void spawn_release(struct spawned spawned);

#endif
