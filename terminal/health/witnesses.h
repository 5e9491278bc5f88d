/* Which exchanges last wrote and read each part of each file, so that a finding can show them. */
#ifndef RHC_WITNESSES_H
#define RHC_WITNESSES_H

#include "command.h"
#include "trace.h"

/* A part is a chunk of a binary file, or a record; a cyclic file's writes all go to record 1. */
enum { MOST_PARTS = LARGEST_FILE / CHUNK + 1 };

struct witnesses {
    struct trace_span writes[EF_COUNT][MOST_PARTS];
    struct trace_span reads[EF_COUNT][MOST_PARTS];
};

/* Enters a command that was sent with `file` current, which may be NO_EF. */
void witnesses_enter(struct witnesses *witnesses, struct trace *trace, enum ef file,
                     const struct command *command, struct trace_span span);

void witnesses_point_out(const struct witnesses *witnesses, struct trace *trace, enum ef file,
                         const struct difference *difference);

#endif
