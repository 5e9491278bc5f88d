/* The worksheet's columns, and where a saved file has them. */
#ifndef RHC_COLUMNS_H
#define RHC_COLUMNS_H

#include "rows.h"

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

enum search { HEADER_ABSENT, HEADER_FAULTY, HEADER_FOUND };

/* Takes the rows up to the header. The problem is set if that is faulty, or a row above it is. */
enum search layout_find(struct rows *rows, struct layout *layout, struct problem *problem);
void layout_tell_absence(struct problem *problem);

/* Whether the cell is a heading of this column, in either language or both. */
bool is_heading(const char *cell, enum column column);

#endif
