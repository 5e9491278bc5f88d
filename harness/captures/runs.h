/* The runs of hex bytes in a line of a log, with its words, dates and times passed over. */
#ifndef RHC_RUNS_H
#define RHC_RUNS_H

#include "cells.h"

enum { MOST_RUNS = 32 };

struct run {
    const struct cell *first;
    const uint8_t *bytes;
    size_t length;
};

struct runs {
    size_t count;
    struct run at[MOST_RUNS];
    uint8_t bytes[LONGEST_PIECE / 2];
};

/* From the cell `from` on. */
void runs_find(const struct cells *cells, size_t from, struct runs *runs);

/* The last of the longest, or an empty one. */
struct run runs_longest(const struct runs *runs);

/* Its last two bytes if they may be a status word, or else 0. */
status_word run_status(const struct run *run);

/* Whether so many bytes end where a cell does. */
bool run_parts_at(const struct run *run, size_t offset);

#endif
