/* A program that is talked to through its standard input and output, and never outlives this one.
 */
#ifndef RHC_OS_CHILD_H
#define RHC_OS_CHILD_H

#include "bytes.h"
#include "process.h"

struct child;

/* Through the shell, in `folder`. NULL, with the number for `error_reason`, if there is no shell.
 */
struct child *child_start(const char *command, const char *folder, const char *variable,
                          int *error);

bool child_send(struct child *child, const uint8_t *bytes, size_t length);

/* Returns how many bytes came: 0 at the deadline, and -1 if its output has ended. */
long child_receive(struct child *child, uint8_t *bytes, size_t capacity, double deadline);

/* The end of what it has written to its standard error since the last call, in a new string. */
char *child_take_errors(struct child *child);

/*
 * Closes its input, waits so many seconds, and ends it with all that it has started. If it had not
 * ended by itself, that is PROCESS_TIMED_OUT. `errors` gets what `child_take_errors` would give.
 */
struct process_end child_stop(struct child *child, double patience, char **errors);

/* The other side: this program's own standard input and output, as bytes. */
bool standard_output_send(const uint8_t *bytes, size_t length);
long standard_input_receive(uint8_t *bytes, size_t capacity);

#endif
