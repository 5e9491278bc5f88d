/* What the operator entered on the worksheet. */
#ifndef RHC_ENTRIES_H
#define RHC_ENTRIES_H

#include "cells.h"
#include "columns.h"
#include "items.h"
#include "verdict_words.h"

struct line_entry {
    unsigned row; /* 0 if nothing was entered */
    bool has_number;
    amount number;
    enum word word;
    char *reading; /* a value on a line that has no limit to hold it to, or NULL */
    char *remark;  /* or NULL */
};

struct item_entries {
    struct line_entry lines[MOST_LINES];
};

/*
 * From the rows under the header, one for each of lab_items. NULL if anything is unclear. `keys`
 * counts the rows met that have a key of the worksheet.
 */
struct item_entries *entries_parse(struct rows *rows, const struct layout *layout, size_t *keys,
                                   struct problem *problem);
void entries_free(struct item_entries *entries);

#endif
