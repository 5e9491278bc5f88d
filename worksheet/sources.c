#include "sources.h"

#include "csv.h"
#include "workbook/workbook.h"

#include <stdlib.h>

enum { NAME_BYTES = 120 };

/* How surely a sheet is the one that is meant. */
enum claim { NO_TABLE, OVER_A_LIMIT, LEFT_BLANK, UNCLEAR, FILLED_IN };

struct choice {
    enum claim claim;
    char *name;
    struct item_entries *entries; /* or NULL, with the problem */
    struct problem problem;
};

static struct item_entries *entries_of_text(const char *text, struct problem *problem)
{
    struct rows rows;
    struct layout layout;
    enum search search = HEADER_ABSENT;
    layout_tell_absence(problem);
    for (const char *delimiter = ",;\t"; *delimiter && search == HEADER_ABSENT; delimiter++) {
        csv_start(&rows, text, *delimiter);
        search = layout_find(&rows, &layout, problem);
    }
    return search == HEADER_FOUND ? entries_parse(&rows, &layout, &(size_t){0}, problem) : NULL;
}

static bool has_any_entry(const struct item_entries *entries)
{
    for (size_t i = 0; i < lab_item_count; i++)
        for (size_t j = 0; j < MOST_LINES; j++)
            if (entries[i].lines[j].row)
                return true;
    return false;
}

/* A list of instruments may have like headings, but it has none of the keys. */
static void read_sheet(struct rows *rows, struct choice *sheet)
{
    struct layout layout;
    size_t keys = 0;
    enum search search = layout_find(rows, &layout, &sheet->problem);
    if (search == HEADER_FOUND)
        sheet->entries = entries_parse(rows, &layout, &keys, &sheet->problem);
    if (sheet->entries)
        sheet->claim = has_any_entry(sheet->entries) ? FILLED_IN : LEFT_BLANK;
    else if (search != HEADER_ABSENT)
        sheet->claim = keys > 0 ? FILLED_IN : UNCLEAR;
    else if (rows->has_more)
        sheet->claim = OVER_A_LIMIT;
}

static void choice_free(struct choice *choice)
{
    free(choice->name);
    entries_free(choice->entries);
}

static bool consider_sheet(void *context, const char *name, struct rows *rows,
                           struct problem *problem)
{
    struct choice *best = context;
    struct choice sheet = {.name = cell_show(name, NAME_BYTES)};
    read_sheet(rows, &sheet);
    bool is_rival = sheet.claim == FILLED_IN && best->claim == FILLED_IN;
    if (is_rival)
        problem_set(problem,
                    _("the sheets '%s' and '%s' are both filled in; hide or delete the one that is "
                      "not meant"),
                    best->name, sheet.name);
    if (sheet.claim > best->claim) {
        choice_free(best);
        *best = sheet;
    } else {
        choice_free(&sheet);
    }
    return !is_rival;
}

static struct item_entries *entries_of_workbook(const uint8_t *bytes, size_t length,
                                                struct problem *problem)
{
    struct choice best = {.claim = NO_TABLE};
    if (!workbook_read(bytes, length, consider_sheet, &best, problem)) {
        choice_free(&best);
        return NULL;
    }
    if (best.claim == NO_TABLE) {
        layout_tell_absence(&best.problem);
        problem_set(problem, _("%s (hidden sheets are not read)"), best.problem.text);
    } else if (!best.entries) {
        problem_set(problem, _("sheet '%s': %s"), best.name, best.problem.text);
    }
    free(best.name);
    return best.entries;
}

struct item_entries *entries_of_file(const uint8_t *bytes, size_t length, struct problem *problem)
{
    if (is_workbook(bytes, length))
        return entries_of_workbook(bytes, length, problem);
    if (length > TEXT_SHEET_LIMIT) {
        problem_set(problem,
                    _("it is no workbook, and as text it is over the limit of %d bytes; is it the "
                      "right file?"),
                    TEXT_SHEET_LIMIT);
        return NULL;
    }
    char *text = text_decode(bytes, length, problem);
    struct item_entries *entries = text ? entries_of_text(text, problem) : NULL;
    free(text);
    return entries;
}
