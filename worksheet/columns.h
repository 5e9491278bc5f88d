/* The worksheet's columns, and where a saved file has them. */
#ifndef RHC_COLUMNS_H
#define RHC_COLUMNS_H

#include "csv.h"

enum column {
    COLUMN_KEY,
    COLUMN_ITEM_ZH,
    COLUMN_ITEM,
    COLUMN_LIMIT,
    COLUMN_VALUE,
    COLUMN_UNIT,
    COLUMN_VERDICT,
    COLUMN_REMARK,
    COLUMN_REQUIREMENT,
    COLUMNS,
};

extern const char *const column_headings[COLUMNS];

#define NOWHERE SIZE_MAX

struct layout {
    size_t places[COLUMNS]; /* of those that are read back; else NOWHERE */
    size_t cells;           /* in the header */
    size_t width;           /* up to its last heading */
};

/* Finds the delimiter and the header, and leaves `csv` after that row. */
bool layout_find(const char *text, struct csv *csv, struct layout *layout, struct problem *problem);

/* Whether the cell is a heading of this column, in either language or both. */
bool is_heading(const char *cell, enum column column);

#endif
