#include "csv.h"

#include <string.h>

static bool at_cell_end(const struct rows *rows, const char *at)
{
    return *at == '\0' || *at == '\n' || *at == rows->delimiter;
}

/* These return what follows; or NULL for a stray quote, which would swallow the rows after it. */
static const char *take_quoted(struct rows *rows, const char *at)
{
    bool spans_lines = false;
    for (at++; at[0] != '"' || at[1] == '"'; at++) {
        if (*at == '\0')
            return NULL;
        spans_lines |= *at == '\n';
        at += *at == '"';
        rows_keep(rows, *at);
    }
    at++;
    return !spans_lines || at_cell_end(rows, at) ? at : NULL;
}

static const char *take_cell(struct rows *rows, const char *at)
{
    rows_open_cell(rows, CELL_TYPED);
    at += strspn(at, " ");
    if (*at == '"')
        at = take_quoted(rows, at);
    while (at && !at_cell_end(rows, at))
        rows_keep(rows, *at++);
    rows_keep(rows, '\0');
    return at;
}

static bool fill_row(struct rows *rows, struct problem *problem)
{
    const char *start = rows->source;
    const char *at = start;
    for (bool more = true; more; at += *at != '\0') {
        at = take_cell(rows, at);
        if (!at) {
            problem_set(problem, _("a quotation mark opens the cell, and none closes it"));
            return rows_blame(rows, rows->count - 1, problem);
        }
        if (at - start > LINE_LIMIT)
            return rows_refuse_length(rows, problem);
        more = *at == rows->delimiter;
    }
    rows->source = at;
    rows->has_more = *at != '\0';
    return true;
}

void csv_start(struct rows *rows, const char *text, char delimiter)
{
    *rows = (struct rows){fill_row, text, delimiter, .has_more = *text != '\0'};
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
