/* A format turns lines into calls of `log_wire.h`. */
#ifndef RHC_LOG_FORMAT_H
#define RHC_LOG_FORMAT_H

#include "log_lines.h"
#include "log_wire.h"

struct log_reading {
    struct log_lines lines;
    struct log_wire wires[MOST_LOG_READERS];
    struct log_facts facts;
    struct problem *problem;
};

struct log_format {
    const char *name; /* N_() */
    /* Whether no other format has such a line. */
    bool (*owns)(const char *line);
    /* Takes all the lines. */
    bool (*read)(struct log_reading *reading);
};

extern const struct log_format trace_format, scriptor_format, pcscd_format;

/* Sets the problem to the line at hand and what is wrong with it. Returns false. */
bool log_refuse_line(struct log_reading *reading, const char *wanted);

/* From hex digits in the line at hand. They refuse it if there is anything else. */
bool log_take_command(struct log_reading *reading, const char *digits, struct log_bytes *command);
bool log_take_answer(struct log_reading *reading, const char *digits, struct log_bytes *answer);

/* Whether an answer in a line that may be half written has come to its status word. */
bool log_answer_looks_whole(const struct log_bytes *answer);

/* Takes back the refusal of a line that its writer was killed in. */
void log_excuse_line(struct log_reading *reading, uint64_t line);

#endif
