/* What the readers of all forms work with. Each `read_` function sets the capture's format. */
#ifndef RHC_READING_H
#define RHC_READING_H

#include "cells.h"
#include "sink.h"

struct reading {
    struct capture *capture;
    struct problem *problem;
    bool is_trusted;
    struct source source;
    struct lines lines;
    struct line line; /* at hand */
    struct cells cells;
    struct sink sink;
};

/* Takes a line of `lines`, or of a preview, and cuts it. False once no more is wanted. */
static inline bool reading_advance(struct reading *reading, struct lines *lines)
{
    if (reading->sink.is_closed || !lines_take(lines, &reading->line))
        return false;
    cells_cut(&reading->line, &reading->cells);
    return true;
}

/* Puts the line at hand before the problem. Returns false. */
static inline bool reading_place(const struct reading *reading)
{
    return problem_prefix(reading->problem, _("line %zu: "), (size_t)reading->line.number);
}

#endif
