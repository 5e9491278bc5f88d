#include "columns.h"

#include "cells.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const char *const column_headings[COLUMNS] = {
    "Key 编号",  "检测项目",     "Item",        "Limit 限值",       "Value 测量值",
    "Unit 单位", "Verdict 结论", "Remark 备注", "Requirement 要求",
};

/* What a heading starts with. The other columns are for people. */
static const char *const names[COLUMNS][5] = {
    [COLUMN_KEY] = {"key", "编号"},
    [COLUMN_VALUE] = {"value", "测量值", "实测值"},
    [COLUMN_UNIT] = {"unit", "单位"},
    [COLUMN_VERDICT] = {"verdict", "结论", "判定"},
    [COLUMN_REMARK] = {"remark", "remarks", "备注"},
};

static const enum column needed[] = {COLUMN_KEY, COLUMN_VALUE, COLUMN_VERDICT};

static bool names_column(const char *folded, enum column column)
{
    for (const char *const *name = names[column]; *name; name++) {
        size_t length = strlen(*name);
        if (strncmp(folded, *name, length) == 0 && !isalpha((uint8_t)folded[length]))
            return true;
    }
    return false;
}

bool is_heading(const char *cell, enum column column)
{
    char *folded = cell_fold(cell);
    bool found = names_column(folded, column);
    free(folded);
    return found;
}

/* Returns the place of a heading that the row has twice, or NOWHERE. Of remarks, which decide
 * nothing, the first column is taken. */
static size_t place_columns(const struct rows *rows, struct layout *layout)
{
    size_t repeated = NOWHERE;
    *layout = (struct layout){.cells = rows->count};
    for (enum column column = 0; column < COLUMNS; column++)
        layout->places[column] = NOWHERE;
    for (size_t place = 0; place < rows->count; place++) {
        char *folded = cell_fold(rows_cell(rows, place));
        layout->width = folded[0] ? place + 1 : layout->width;
        for (enum column column = 0; column < COLUMNS && folded[0]; column++) {
            if (!names_column(folded, column))
                continue;
            if (layout->places[column] == NOWHERE)
                layout->places[column] = place;
            else if (column != COLUMN_REMARK)
                repeated = place;
        }
        free(folded);
    }
    return repeated;
}

/* A row with one of the headings may be a title; with two, it is meant as the header. */
static enum search try_row(const struct rows *rows, struct layout *layout, struct problem *problem)
{
    size_t repeated = place_columns(rows, layout);
    size_t found = 0;
    const char *missing = NULL;
    for (size_t i = 0; i < COUNT_OF(needed); i++) {
        if (layout->places[needed[i]] == NOWHERE)
            missing = column_headings[needed[i]];
        else
            found++;
    }
    if (found < 2)
        return HEADER_ABSENT;
    if (missing) {
        problem_set(problem, _("row %u: the header has no column '%s'"), rows->row, missing);
    } else if (repeated != NOWHERE) {
        problem_set(problem, _("an earlier column has this heading too; keep one of them"));
        rows_blame(rows, repeated, problem);
    }
    return missing || repeated != NOWHERE ? HEADER_FAULTY : HEADER_FOUND;
}

enum search layout_find(struct rows *rows, struct layout *layout, struct problem *problem)
{
    enum search search = HEADER_ABSENT;
    while (search == HEADER_ABSENT && rows->has_more && rows_take(rows, problem))
        search = try_row(rows, layout, problem);
    return search;
}

void layout_tell_absence(struct problem *problem)
{
    problem_set(problem,
                _("no row has the headings '%s', '%s' and '%s'; start from 'rhctest worksheet'"),
                column_headings[COLUMN_KEY], column_headings[COLUMN_VALUE],
                column_headings[COLUMN_VERDICT]);
}
