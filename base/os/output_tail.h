/* The end of what another program has printed. */
#ifndef RHC_OS_OUTPUT_TAIL_H
#define RHC_OS_OUTPUT_TAIL_H

#include "bytes.h"
#include "process.h"

enum { OUTPUT_TAIL = 2000 };

/* Zero is empty. */
struct output_tail {
    size_t length;
    char text[OUTPUT_TAIL + 1];
};

/* At most OUTPUT_TAIL bytes at once. */
void output_tail_add(struct output_tail *tail, const char *bytes, size_t length);

/* In a new string, with \n alone for a line's end. The tail is then empty. */
char *output_tail_take(struct output_tail *tail);

/* Sets `end->output` from the file that a command has printed to. */
void output_tail_read(FILE *file, struct process_end *end);

#endif
