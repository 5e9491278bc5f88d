#include "csv.h"

#include <string.h>

void csv_start(struct csv *csv, const char *text, char delimiter)
{
    csv->rest = text;
    csv->delimiter = delimiter;
    csv->row = 0;
    csv->count = 0;
}

/* What does not fit is dropped: the row is then over the limit, and is refused. */
static void keep(struct csv *csv, char character)
{
    if (csv->used < sizeof csv->text)
        csv->text[csv->used++] = character;
}

static bool at_cell_end(const struct csv *csv)
{
    return *csv->rest == '\0' || *csv->rest == '\n' || *csv->rest == csv->delimiter;
}

/* False if the quote is a stray one, which would swallow the rows after it. */
static bool take_quoted(struct csv *csv)
{
    bool spans_lines = false;
    for (csv->rest++; csv->rest[0] != '"' || csv->rest[1] == '"'; csv->rest++) {
        if (*csv->rest == '\0')
            return false;
        spans_lines |= *csv->rest == '\n';
        csv->rest += *csv->rest == '"';
        keep(csv, *csv->rest);
    }
    csv->rest++;
    return !spans_lines || at_cell_end(csv);
}

static bool take_cell(struct csv *csv)
{
    csv->starts[csv->count++] = (uint16_t)csv->used;
    csv->rest += strspn(csv->rest, " ");
    if (*csv->rest == '"' && !take_quoted(csv))
        return false;
    while (!at_cell_end(csv))
        keep(csv, *csv->rest++);
    keep(csv, '\0');
    return true;
}

bool csv_take_row(struct csv *csv, struct problem *problem)
{
    const char *start = csv->rest;
    csv->count = 0;
    csv->used = 0;
    if (++csv->row > CSV_ROW_LIMIT)
        return problem_set(problem, _("it is over the limit of %d rows; is it the right file?"),
                           CSV_ROW_LIMIT);
    for (bool more = true; more; csv->rest += *csv->rest != '\0') {
        if (!take_cell(csv)) {
            problem_set(problem, _("a quotation mark opens the cell, and none closes it"));
            return csv_blame(csv, csv->count - 1, problem);
        }
        if (csv->rest - start > LINE_LIMIT) {
            problem_set(problem, _("the row is over the limit of %d bytes"), LINE_LIMIT);
            return csv_blame(csv, csv->count - 1, problem);
        }
        more = *csv->rest == csv->delimiter;
    }
    return true;
}

const char *csv_cell(const struct csv *csv, size_t column)
{
    return column < csv->count ? csv->text + csv->starts[column] : "";
}

bool csv_blame(const struct csv *csv, size_t column, struct problem *problem)
{
    enum { LETTERS = 26 };
    char name[16] = "";
    char *first = name + sizeof name - 1;
    for (size_t rest = column + 1; rest > 0; rest = (rest - 1) / LETTERS)
        *--first = (char)('A' + (rest - 1) % LETTERS);
    return problem_prefix(problem, _("row %u, column %s: "), csv->row, first);
}

static void print_cell(FILE *out, const char *cell)
{
    const char *quote = strpbrk(cell, ",;\t\"\n") ? "\"" : "";
    fputs(quote, out);
    for (; *cell; cell++) {
        if (*cell == '"')
            fputc('"', out);
        fputc(*cell, out);
    }
    fputs(quote, out);
}

void csv_print_row(FILE *out, const char *const *cells, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        print_cell(out, cells[i]);
        fputs(i + 1 < count ? "," : "\r\n", out);
    }
}
