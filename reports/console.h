/* What a person sees while a run goes on, and at its end. */
#ifndef RHC_CONSOLE_H
#define RHC_CONSOLE_H

#include "results.h"

#include <stdio.h>

struct console {
    FILE *out;
    bool interactive; /* a terminal, where a line can be written over */
    bool colour;
    bool verbose; /* a line for each case */
    bool shows_progress;
    double last_output;
};

/* Plain unless `out` is a terminal; NO_COLOR is honoured. */
struct console console_open(FILE *out, bool verbose);

void console_heading(struct console *console, const struct results *results);

/* A line that the next one replaces; when piped, a plain one after each minute of silence. */
void console_progress(struct console *console, const char *format, ...) PRINTF_LIKE(2, 3);

void console_ask(struct console *console, const char *request);
void console_case(struct console *console, const struct case_result *result);
void console_clause(struct console *console, const struct case_result *cases, size_t count);

/* A line for each test of SP 800-22, with what both rules find. */
void console_statistics(struct console *console, const struct results *results);

/* Failures and errors in full, skips by reason, notes, totals, and the conclusions. */
void console_summary(struct console *console, const struct results *results);

/* Which faults each case caught, what was not proved, and totals. */
void console_selftest(struct console *console, const struct results *results);

#endif
