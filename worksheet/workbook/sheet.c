#include "sheet.h"

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

struct cell {
    uint32_t text;
    enum cell_kind kind;
};

struct sheet_row {
    struct cell *cells; /* MOST_COLUMNS of them, or NULL */
    bool is_too_wide;
};

struct sheet {
    const struct texts *texts;
    size_t row_count; /* one over the limit if there are more */
    struct sheet_row rows[MOST_ROWS];
};

/* Both count from 1. */
struct place {
    size_t row, column;
};

struct reading {
    struct sheet *sheet;
    struct texts *texts;
    const struct number_formats *formats;
    size_t merged_cells;
    /* Of the cell at hand: */
    struct place place;
    struct attribute type;
    size_t style;
    bool has_formula, has_value;
};

/* Reads "C7", or the "7" of a row. Returns what follows. */
static const char *take_place(const char *text, struct place *place)
{
    enum { LETTERS = 26, MOST_LETTERS = 3 };
    char *end = NULL;
    place->column = 0;
    for (int i = 0; i < MOST_LETTERS && isalpha((uint8_t)*text); i++)
        place->column = place->column * LETTERS + (size_t)(toupper((uint8_t)*text++) - 'A' + 1);
    place->row = size_min(strtoul(text, &end, 10), UINT32_MAX);
    return end;
}

static void put_cell(struct sheet *sheet, struct place place, struct cell cell)
{
    bool is_empty = !cell.text && cell.kind != CELL_UNCALCULATED;
    if (!is_empty && place.row > sheet->row_count)
        sheet->row_count = size_min(place.row, MOST_ROWS + 1);
    if (place.row > MOST_ROWS)
        return;
    struct sheet_row *row = &sheet->rows[place.row - 1];
    if (place.column > MOST_COLUMNS) {
        row->is_too_wide |= !is_empty;
        return;
    }
    if (!row->cells && !is_empty)
        row->cells = memory_new(MOST_COLUMNS * sizeof *row->cells);
    if (row->cells)
        row->cells[place.column - 1] = cell;
}

/* The first cell's text goes down its column. What else lies under the range is hidden, and goes.
 */
static bool merge(struct reading *reading, const char *range)
{
    struct sheet *sheet = reading->sheet;
    struct place first;
    struct place last;
    range = take_place(range, &first);
    take_place(range + (*range == ':'), &last);
    if (!first.row || first.row > MOST_ROWS || !first.column || first.column > MOST_COLUMNS)
        return true;
    const struct cell *cells = sheet->rows[first.row - 1].cells;
    uint32_t text = cells ? cells[first.column - 1].text : 0;
    for (size_t row = first.row; row <= size_min(last.row, MOST_ROWS); row++) {
        reading->merged_cells += last.column < first.column;
        for (size_t column = first.column; column <= size_min(last.column, MOST_COLUMNS);
             column++) {
            reading->merged_cells++;
            if (row > first.row || column > first.column)
                put_cell(sheet, (struct place){row, column},
                         (struct cell){column == first.column ? text : 0, CELL_MERGED});
        }
    }
    return reading->merged_cells <= (size_t)MOST_ROWS * MOST_COLUMNS; /* or else they overlap */
}

/* A row or a cell that does not say where it is follows the one before. */
static bool open_element(void *context, const struct element *element)
{
    struct reading *reading = context;
    if (element_is(element, "sheetData", "row")) {
        struct attribute number = element_attribute(element, "r");
        reading->place = (struct place){reading->place.row + 1, 0};
        if (number.text[0])
            take_place(number.text, &reading->place);
    } else if (element_is(element, "row", "c")) {
        struct attribute name = element_attribute(element, "r");
        reading->place.column++;
        if (name.text[0])
            take_place(name.text, &reading->place);
        reading->type = element_attribute(element, "t");
        reading->style = strtoul(element_attribute(element, "s").text, NULL, 10);
        reading->has_formula = reading->has_value = false;
        texts_finish(reading->texts);
    } else if (element_is(element, "mergeCells", "mergeCell")) {
        return merge(reading, element_attribute(element, "ref").text);
    }
    reading->has_formula |= element_is(element, "c", "f");
    reading->has_value |= element_is(element, "c", "v") || element_is(element, "c", "is");
    return true;
}

static void take_text(void *context, const struct element *element, const char *text, size_t length)
{
    struct reading *reading = context;
    if (element_is(element, "c", "v"))
        texts_append(reading->texts, text, length);
    else
        texts_gather(reading->texts, element, text, length);
}

static bool has_type(const struct reading *reading, const char *type)
{
    return strcmp(reading->type.text, type) == 0;
}

static struct cell new_cell(struct texts *texts, const char *text, enum cell_kind kind)
{
    texts_append(texts, text, strlen(text));
    return (struct cell){texts_finish(texts), kind};
}

/* For the types that store a number: a shared string's index, a truth value, or a number itself. */
static bool resolve_number(struct reading *reading, struct cell *cell)
{
    struct texts *texts = reading->texts;
    char *end = NULL;
    double number = strtod(texts_at(texts, cell->text), &end);
    if (end[strspn(end, " \t\n")] || !(fabs(number) <= DBL_MAX))
        return false;
    if (has_type(reading, "s")) {
        if (number < 0 || number >= (double)texts->shared_count)
            return false;
        cell->text = texts->shared[(size_t)number];
    } else if (has_type(reading, "b")) {
        *cell = new_cell(texts, number != 0 ? "TRUE" : "FALSE", CELL_TYPED);
    } else {
        struct shown_number shown = number_show(reading->formats, reading->style, number);
        *cell = new_cell(texts, shown.text, shown.kind);
    }
    return true;
}

static bool close_element(void *context, const struct element *element)
{
    struct reading *reading = context;
    if (!element_is(element, "row", "c"))
        return true;
    struct cell cell = {texts_finish(reading->texts), CELL_TYPED};
    bool is_text = has_type(reading, "str") || has_type(reading, "inlineStr");
    if (!reading->place.row || !reading->place.column)
        return false;
    if (reading->has_formula && !cell.text && !(is_text && reading->has_value))
        cell.kind = CELL_UNCALCULATED;
    else if (has_type(reading, "e"))
        cell.kind = CELL_ERROR;
    else if (has_type(reading, "d"))
        cell.kind = CELL_DATE;
    else if (cell.text && !is_text && !resolve_number(reading, &cell))
        return false;
    put_cell(reading->sheet, reading->place, cell);
    return true;
}

struct sheet *sheet_read(struct package *package, const char *part, struct texts *texts,
                         const struct number_formats *formats, struct problem *problem)
{
    static const struct part_visitor visitor = {open_element, close_element, take_text};
    struct reading reading = {memory_new(sizeof *reading.sheet), texts, .formats = formats};
    reading.sheet->texts = texts;
    if (package_read(package, part, &visitor, &reading, problem))
        return reading.sheet;
    sheet_free(reading.sheet);
    return NULL;
}

void sheet_free(struct sheet *sheet)
{
    for (size_t i = 0; i < MOST_ROWS; i++)
        free(sheet->rows[i].cells);
    free(sheet);
}

static size_t row_width(const struct sheet_row *row)
{
    size_t width = row->cells ? MOST_COLUMNS : 0;
    while (width > 0 && !row->cells[width - 1].text &&
           row->cells[width - 1].kind != CELL_UNCALCULATED)
        width--;
    return width;
}

static bool fill_row(struct rows *rows, struct problem *problem)
{
    const struct sheet *sheet = rows->source;
    const struct sheet_row *row = &sheet->rows[rows->row - 1];
    if (row->is_too_wide)
        return problem_set(problem, _("row %u is over the limit of %d columns"), rows->row,
                           MOST_COLUMNS);
    for (size_t column = 0, width = row_width(row); column < width; column++) {
        const char *text = texts_at(sheet->texts, row->cells[column].text);
        rows_open_cell(rows, row->cells[column].kind);
        for (; *text && rows->used <= LINE_LIMIT; text++)
            rows_keep(rows, *text);
        if (rows->used > LINE_LIMIT)
            return rows_refuse_length(rows, problem);
        rows_keep(rows, '\0');
    }
    rows->has_more = rows->row < sheet->row_count;
    return true;
}

void sheet_start(struct rows *rows, const struct sheet *sheet)
{
    *rows = (struct rows){fill_row, sheet, .has_more = sheet->row_count > 0};
}
