/* The terminal that a person sits at. */
#ifndef RHC_OS_TTY_H
#define RHC_OS_TTY_H

#include "bytes.h"

bool stream_is_tty(FILE *stream);

/* Whether it is a terminal that takes the escape sequences for colours and for erasing a line. */
bool stream_takes_escapes(FILE *stream);

/* Writes UTF-8 to stdout or stderr, in the encoding that its reader expects. */
void standard_stream_put(FILE *stream, const char *text);

/* Each says the prompt on standard error, and reads a line of standard input, without its end. */
void tty_ask(const char *prompt, char *line, size_t size);
void tty_ask_secret(const char *prompt, char *line, size_t size); /* with no echo */

#endif
