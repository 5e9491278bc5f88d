/* A table's rows, one at a time, from delimited text or from a workbook's sheet. */
#ifndef RHC_ROWS_H
#define RHC_ROWS_H

#include "text.h"

enum { MOST_ROWS = 10000 };

/* Delimited text knows only the first. */
enum cell_kind {
    CELL_TYPED,
    CELL_NUMBER, /* its point is a decimal point */
    CELL_DATE,
    CELL_ERROR,        /* such as #DIV/0! */
    CELL_UNCALCULATED, /* a formula with no stored result */
    CELL_MERGED,       /* with the cell above, whose text it has */
};

struct rows {
    bool (*fill)(struct rows *rows, struct problem *problem);
    const void *source; /* these two are for `fill` */
    char delimiter;     /* 0 in a workbook */
    bool has_more;
    unsigned row; /* the last one taken, from 1, as a spreadsheet counts */
    size_t count; /* of its cells */
    size_t used;
    uint16_t starts[LINE_LIMIT + 2];
    uint8_t kinds[LINE_LIMIT + 2];
    char text[LINE_LIMIT + 2];
};

bool rows_take(struct rows *rows, struct problem *problem);

/* Of the last row taken, from 0. Past its end, "". */
const char *rows_cell(const struct rows *rows, size_t column);
enum cell_kind rows_kind(const struct rows *rows, size_t column);

/* Puts "row 7, column F: " before the problem. Returns false. */
bool rows_blame(const struct rows *rows, size_t column, struct problem *problem);

/* For `fill`. What does not fit is dropped, and the row must then be refused as too long. */
void rows_open_cell(struct rows *rows, enum cell_kind kind);
void rows_keep(struct rows *rows, char character);
bool rows_refuse_length(const struct rows *rows, struct problem *problem);

#endif
