/* Commands for the system's shell: sh, or cmd on Windows. */
#ifndef RHC_OS_PROCESS_H
#define RHC_OS_PROCESS_H

#include <stdio.h>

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

/* Such as "11 SIGSEGV". On Windows a signal is an exception: "C0000005 ACCESS_VIOLATION". */
struct signal_name {
    char text[40];
};
struct signal_name signal_name(int number);

/* For commands that people are to type: one argument, quoted where it must be. */
void shell_put_word(FILE *line, const char *word);
#define LETTERS_AND_DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"

/* What calls a script of that name in the current folder. */
void shell_put_script(FILE *line, const char *stem);

#endif
