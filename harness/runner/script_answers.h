/*
 * The answer that a script expects. It is kept as upper-case hex digits, with X for any digit and *
 * for any bytes; | parts status words of which any will do.
 */
#ifndef RHC_SCRIPT_ANSWERS_H
#define RHC_SCRIPT_ANSWERS_H

#include "problem.h"

/* Where a mark such as =, SW or ( opens the answer; or else the line's end. */
char *answer_start(char *line);

/*
 * Takes the text from that mark on, and spoils it. A new string, or NULL. `prefixed` says that the
 * command has its bytes as 0xA4.
 */
char *answer_parse(char *text, bool prefixed, struct problem *problem);

/* `got` is the data and the status word in hex. A status word alone matches after any data. */
bool answer_matches(const char *expected, const char *got);

/* Whether it asks for 61xx or 6Cxx itself, and not for what comes of following them up. */
bool answer_tells_length(const char *expected);

#endif
