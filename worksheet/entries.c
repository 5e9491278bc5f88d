#include "entries.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { QUOTED_BYTES = 60 };

struct reader {
    struct rows *rows;
    struct layout layout;
    size_t keys;
    char *folded[COLUMNS]; /* the cells of the row at hand */
    struct item_entries *entries;
    struct problem *problem;
};

static enum cell_kind kind_in(const struct reader *reader, enum column column)
{
    return rows_kind(reader->rows, reader->layout.places[column]);
}

/* A verdict, a unit or a remark that is merged over rows holds for each; a reading does not. */
static const char *cell_in(const struct reader *reader, enum column column)
{
    if (kind_in(reader, column) == CELL_MERGED && (column == COLUMN_KEY || column == COLUMN_VALUE))
        return "";
    return rows_cell(reader->rows, reader->layout.places[column]);
}

static enum word word_in(const struct reader *reader, enum column column)
{
    return cell_word(reader->folded[column]);
}

struct quotation {
    char text[QUOTED_BYTES * (sizeof "\\xNN" - 1) + sizeof "..."];
};

static struct quotation quote_place(const struct reader *reader, size_t place)
{
    struct quotation quotation = {""};
    char *shown = cell_show(rows_cell(reader->rows, place), QUOTED_BYTES);
    message_copy(quotation.text, sizeof quotation.text, shown);
    free(shown);
    return quotation;
}

static struct quotation quote(const struct reader *reader, enum column column)
{
    return quote_place(reader, reader->layout.places[column]);
}

/* Puts the cell's place before the problem. */
static bool blame(struct reader *reader, enum column column)
{
    return rows_blame(reader->rows, reader->layout.places[column], reader->problem);
}

/* `why` takes the cell's text for its one %s. */
static bool refuse(struct reader *reader, enum column column, const char *why)
{
    problem_set(reader->problem, why, quote(reader, column).text);
    return blame(reader, column);
}

/* Cells that slipped to the right would be read in the wrong columns. */
static bool check_alignment(struct reader *reader)
{
    const struct rows *rows = reader->rows;
    const char *value = reader->folded[COLUMN_VALUE];
    const char *next = rows_cell(rows, reader->layout.places[COLUMN_VALUE] + 1);
    if (rows->delimiter == ',' && rows->count > reader->layout.cells && value[0] &&
        !value[strspn(value, "+-0123456789")] && isdigit((uint8_t)next[0]))
        return refuse(
            reader, COLUMN_VALUE,
            _("'%s' seems cut in two by a comma; put the whole number in quotation marks"));
    for (size_t place = reader->layout.width; place < rows->count; place++) {
        const char *cell = rows_cell(rows, place);
        if (cell[strspn(cell, " \t")]) {
            problem_set(reader->problem, _("'%s' stands under no heading; move it, or give it one"),
                        quote_place(reader, place).text);
            return rows_blame(rows, place, reader->problem);
        }
    }
    return true;
}

static bool check_formulas(struct reader *reader, enum column column)
{
    if (kind_in(reader, column) == CELL_ERROR)
        return refuse(reader, column,
                      _("the formula gives the error %s; mend it, or enter the value"));
    if (kind_in(reader, column) != CELL_UNCALCULATED)
        return true;
    problem_set(reader->problem, _("the formula has no stored result; open the workbook in a "
                                   "spreadsheet, and save it again"));
    return blame(reader, column);
}

static bool check_cells(struct reader *reader)
{
    for (enum column column = 0; column < COLUMNS; column++)
        if (!check_formulas(reader, column))
            return false;
    return check_alignment(reader);
}

/* A verdict counts in the column for values too. */
static bool take_word(struct reader *reader, struct line_entry *entry)
{
    enum word in_value = word_in(reader, COLUMN_VALUE);
    entry->word = word_in(reader, COLUMN_VERDICT);
    if (entry->word == WORD_OTHER)
        return refuse(reader, COLUMN_VERDICT,
                      _("'%s' is no verdict; enter pass, fail, 合格, 不合格, or nothing"));
    if (in_value != WORD_NONE && in_value != WORD_OTHER) {
        if (entry->word != WORD_NONE && entry->word != in_value)
            return refuse(reader, COLUMN_VERDICT,
                          _("'%s' contradicts the row's value; keep one of them"));
        entry->word = in_value;
    }
    if (word_in(reader, COLUMN_REMARK) == WORD_FAIL && entry->word != WORD_FAIL)
        return refuse(reader, COLUMN_REMARK,
                      _("'%s' is a verdict; enter it in the column for verdicts"));
    return true;
}

static bool take_number(struct reader *reader, enum quantity quantity, struct line_entry *entry)
{
    const char *unit = word_in(reader, COLUMN_UNIT) == WORD_NONE ? "" : reader->folded[COLUMN_UNIT];
    if (entry->word == WORD_UNTESTED)
        return refuse(reader, COLUMN_VERDICT,
                      _("'%s' contradicts the row's value; keep one of them"));
    if (kind_in(reader, COLUMN_VALUE) == CELL_DATE)
        return refuse(reader, COLUMN_VALUE,
                      _("the cell holds the date or time %s; give it the format General, and enter "
                        "the reading again"));
    if (!quantity_has_unit(quantity, unit))
        return refuse(reader, COLUMN_UNIT,
                      _("'%s' is no unit of this reading; put back the worksheet's"));
    struct quotation shown = quote(reader, COLUMN_VALUE);
    struct written_number written = {reader->folded[COLUMN_VALUE], unit, shown.text,
                                     .is_stored = kind_in(reader, COLUMN_VALUE) == CELL_NUMBER};
    entry->has_number = quantity_parse(quantity, &written, &entry->number, reader->problem);
    return entry->has_number || blame(reader, COLUMN_VALUE);
}

static bool take_entry(struct reader *reader, const struct lab_line *line, struct line_entry *entry)
{
    if (entry->row) {
        problem_set(reader->problem, _("'%s' is filled in on row %u too; keep one of them"),
                    quote(reader, COLUMN_KEY).text, entry->row);
        return blame(reader, COLUMN_KEY);
    }
    entry->row = reader->rows->row;
    if (!take_word(reader, entry))
        return false;
    if (word_in(reader, COLUMN_REMARK) != WORD_NONE)
        entry->remark = cell_show(cell_in(reader, COLUMN_REMARK), LINE_LIMIT);
    if (word_in(reader, COLUMN_VALUE) != WORD_OTHER)
        return true;
    if (line->role != OBSERVED)
        return take_number(reader, line->quantity, entry);
    char *reading =
        string_format("%s %s", cell_in(reader, COLUMN_VALUE), cell_in(reader, COLUMN_UNIT));
    entry->reading = cell_show(reading, LINE_LIMIT);
    free(reading);
    return true;
}

/* The id alone will do for an item of one line. */
static bool is_key_of(const char *key, const struct lab_item *item, const struct lab_line *line)
{
    size_t length = strlen(item->id);
    if (strncmp(key, item->id, length) != 0)
        return false;
    return key[length] ? key[length] == ' ' && strcasecmp(key + length + 1, line->key) == 0
                       : !item->lines[1].key;
}

/* A row with no key may be a subtitle, a footer, or the header again on a further page. */
static bool pass_over_row(struct reader *reader)
{
    bool has_verdict = word_in(reader, COLUMN_VERDICT) != WORD_NONE &&
                       kind_in(reader, COLUMN_VERDICT) != CELL_MERGED;
    bool is_header = is_heading(reader->folded[COLUMN_KEY], COLUMN_KEY) &&
                     is_heading(reader->folded[COLUMN_VALUE], COLUMN_VALUE);
    if (!check_formulas(reader, COLUMN_KEY))
        return false;
    if (is_header || (!has_verdict && word_in(reader, COLUMN_VALUE) == WORD_NONE))
        return true;
    if (kind_in(reader, COLUMN_KEY) == CELL_DATE)
        return refuse(reader, COLUMN_KEY,
                      _("the spreadsheet has turned this key into the date %s; type it again with "
                        "its word, as in '4.2.1-3 verdict'"));
    return refuse(
        reader, COLUMN_KEY,
        _("'%s' is no key of the worksheet, yet the row is filled in; 'rhctest worksheet -' "
          "shows the keys"));
}

static bool take_row(struct reader *reader)
{
    const char *key = reader->folded[COLUMN_KEY];
    bool is_filled = word_in(reader, COLUMN_VALUE) != WORD_NONE ||
                     word_in(reader, COLUMN_VERDICT) != WORD_NONE ||
                     word_in(reader, COLUMN_REMARK) != WORD_NONE;
    for (size_t i = 0; i < lab_item_count; i++) {
        const struct lab_line *lines = lab_items[i].lines;
        for (size_t j = 0; lines[j].key; j++)
            if (is_key_of(key, &lab_items[i], &lines[j])) {
                reader->keys++;
                return check_cells(reader) &&
                       (!is_filled || take_entry(reader, &lines[j], &reader->entries[i].lines[j]));
            }
    }
    return pass_over_row(reader);
}

static bool take_rows(struct reader *reader)
{
    bool taken = true;
    while (taken && reader->rows->has_more) {
        if (!rows_take(reader->rows, reader->problem))
            return false;
        for (enum column column = 0; column < COLUMNS; column++)
            reader->folded[column] = cell_fold(cell_in(reader, column));
        taken = take_row(reader);
        for (enum column column = 0; column < COLUMNS; column++)
            free(reader->folded[column]);
    }
    return taken;
}

struct item_entries *entries_parse(struct rows *rows, const struct layout *layout, size_t *keys,
                                   struct problem *problem)
{
    struct reader reader = {rows, *layout,
                            .entries = memory_new(lab_item_count * sizeof *reader.entries),
                            .problem = problem};
    bool taken = take_rows(&reader);
    *keys = reader.keys;
    if (taken)
        return reader.entries;
    entries_free(reader.entries);
    return NULL;
}

void entries_free(struct item_entries *entries)
{
    for (size_t i = 0; entries && i < lab_item_count; i++) {
        for (size_t j = 0; j < MOST_LINES; j++) {
            free(entries[i].lines[j].reading);
            free(entries[i].lines[j].remark);
        }
    }
    free(entries);
}
