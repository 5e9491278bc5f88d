/* Commands for the system's shell. */
#ifndef RHC_OS_PROCESS_H
#define RHC_OS_PROCESS_H

struct process_end {
    enum { PROCESS_EXITED, PROCESS_SIGNALLED, PROCESS_TIMED_OUT, PROCESS_NOT_STARTED } how;
    int number;        /* the exit status, the signal, or the error for `error_reason` */
    char output[1024]; /* the end of what it printed, as one line */
};

/*
 * Runs the command in `folder`, with `variable` ("NAME=value", or NULL) added to the environment.
 * At the time-out all of it is ended. Otherwise what it leaves in the background is left alone.
 */
struct process_end process_run(const char *command, const char *folder, const char *variable,
                               double timeout);

#endif
