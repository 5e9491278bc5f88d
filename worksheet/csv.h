/* Rows of delimited text, counted as a spreadsheet counts them. */
#ifndef RHC_CSV_H
#define RHC_CSV_H

#include "text.h"

enum { CSV_ROW_LIMIT = 10000 };

struct csv {
    const char *rest; /* at its end when this is "" */
    char delimiter;
    unsigned row; /* the last one taken, from 1 */
    size_t count; /* of its cells */
    size_t used;
    uint16_t starts[LINE_LIMIT + 2];
    char text[LINE_LIMIT + 2];
};

void csv_start(struct csv *csv, const char *text, char delimiter);
bool csv_take_row(struct csv *csv, struct problem *problem);

/* Of the last row taken, from 0. Past its end, "". */
const char *csv_cell(const struct csv *csv, size_t column);

/* Puts "row 7, column F: " before the problem. Returns false. */
bool csv_blame(const struct csv *csv, size_t column, struct problem *problem);

void csv_print_row(FILE *out, const char *const *cells, size_t count);

#endif
