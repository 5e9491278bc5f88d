/*
 * The lines of a log, in constant memory. All that a log means is ASCII, so no code page needs to
 * be known: any other character comes as a question mark. Colours are taken out.
 */
#ifndef RHC_LOG_LINES_H
#define RHC_LOG_LINES_H

#include "text.h"

#include <stdio.h>

struct log_lines {
    FILE *file;
    enum { IN_BYTES, IN_UTF16_LE, IN_UTF16_BE } encoding;
    bool follows_return;
    uint64_t number;
    bool is_ended; /* by a line break, and not by the end of the file */
    bool is_too_long;
    char text[LINE_LIMIT + 1]; /* with no space at either end */
};

/* Goes to the start of the file, which must be able to seek. */
void log_lines_start(struct log_lines *lines, FILE *file);

/* False at the end. */
bool log_lines_take(struct log_lines *lines);

/* What follows `start` in `text`, or NULL if it starts otherwise. */
const char *text_after(const char *text, const char *start);

#endif
