#include "rows.h"

bool rows_take(struct rows *rows, struct problem *problem)
{
    rows->count = 0;
    rows->used = 0;
    if (++rows->row > MOST_ROWS)
        return problem_set(problem, _("it is over the limit of %d rows; is it the right file?"),
                           MOST_ROWS);
    return rows->fill(rows, problem);
}

const char *rows_cell(const struct rows *rows, size_t column)
{
    return column < rows->count ? rows->text + rows->starts[column] : "";
}

enum cell_kind rows_kind(const struct rows *rows, size_t column)
{
    return column < rows->count ? (enum cell_kind)rows->kinds[column] : CELL_TYPED;
}

bool rows_blame(const struct rows *rows, size_t column, struct problem *problem)
{
    enum { LETTERS = 26 };
    char name[16] = "";
    char *first = name + sizeof name - 1;
    for (size_t rest = column + 1; rest > 0; rest = (rest - 1) / LETTERS)
        *--first = (char)('A' + (rest - 1) % LETTERS);
    return problem_prefix(problem, _("row %u, column %s: "), rows->row, first);
}

void rows_open_cell(struct rows *rows, enum cell_kind kind)
{
    rows->kinds[rows->count] = (uint8_t)kind;
    rows->starts[rows->count++] = (uint16_t)rows->used;
}

void rows_keep(struct rows *rows, char character)
{
    if (rows->used < sizeof rows->text)
        rows->text[rows->used++] = character;
}

bool rows_refuse_length(const struct rows *rows, struct problem *problem)
{
    problem_set(problem, _("the row is over the limit of %d bytes"), LINE_LIMIT);
    return rows_blame(rows, rows->count - 1, problem);
}
