/*
 * Watches lines of hex for what is not a generator's output: a column that stands still or counts,
 * and digits that are not those of bytes. It objects only where the rest looks random. What is
 * regular all over is a bad generator, and gets its verdict.
 */
#ifndef RHC_WATCH_H
#define RHC_WATCH_H

#include "cells.h"
#include "problem.h"

enum { WATCHED_COLUMNS = 1024, CENSUS_DIGITS = 8192 };

struct watched_column {
    uint8_t digit; /* in the last row */
    uint8_t digit_before;
    uint8_t echoes;    /* of the digit two rows up, as when a counter lies across the lines */
    uint8_t steps[16]; /* how often it has gone up by so much from one row to the next */
};

/* Start with the cure and zero. */
struct watch {
    const char *cure;    /* the value of --format that has the columns judged */
    uint64_t first_line; /* of the rows */
    size_t rows;
    size_t width;
    struct watched_column columns[WATCHED_COLUMNS];

    uint64_t census_line;
    bool has_taken_census;
    size_t digits;
    char census[CENSUS_DIGITS];
};

/* Takes the hex among the cells of a line. False, with a problem that has its place, to object. */
bool watch_line(struct watch *watch, const struct line *line, const struct cells *cells,
                struct problem *problem);

/* For the lines that it has not yet judged. */
bool watch_finish(struct watch *watch, struct problem *problem);

#endif
