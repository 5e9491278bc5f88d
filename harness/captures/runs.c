#include "runs.h"

#include <string.h>

/* The mark that alone stands between two short numbers, as in 12:30 or 00-84; or 0. */
static char joint_after(const struct cell *cell, const struct cell *end)
{
    const struct cell *next = cell + 1;
    if (next == end || !cell->is_hex || !next->is_hex || cell_start(next) != cell_end(cell) + 1)
        return 0;
    char mark = *cell_end(cell);
    bool is_joint = mark == '.' || (mark && strchr(":-/", mark) && next->width <= 4);
    return (char)(is_joint && (cell->width <= 4 || mark == '.') ? mark : 0);
}

static bool holds_bytes(const struct cell *cell)
{
    return cell->is_hex && cell->width % 2 == 0;
}

static bool goes_on_after(const struct cell *cell, const struct cell *end)
{
    const struct cell *next = cell + 1;
    if (next == end || !holds_bytes(next) || joint_after(next, end))
        return false;
    for (const char *at = cell_end(cell); at < cell_start(next); at++)
        if (!is_blank(*at) && *at != ',')
            return next->label == LABELLED_SW2;
    return true;
}

/* Joined numbers are a date or a time, unless they are four or more bytes with one mark. */
static const struct cell *find_end(const struct cell *first, const struct cell *end, bool *is_run)
{
    const struct cell *last = first;
    char joint = joint_after(first, end);
    *is_run = holds_bytes(first);
    if (!joint) {
        while (*is_run && goes_on_after(last, end))
            last++;
        return last + 1;
    }
    for (; joint_after(last, end); last++)
        *is_run &= joint_after(last, end) == joint && last[0].width == 2 && last[1].width == 2;
    uint64_t sw1 = 0;
    bool is_status = last == first + 1 && cell_number(first, 16, &sw1) && sw1 > 0x60;
    *is_run &= joint != '.' && (last - first >= 3 || is_status);
    return last + 1;
}

void runs_find(const struct cells *cells, size_t from, struct runs *runs)
{
    const struct cell *end = cells->at + cells->count;
    uint8_t *out = runs->bytes;
    runs->count = 0;
    for (const struct cell *cell = cells->at + from; cell < end && runs->count < MOST_RUNS;) {
        bool is_run = false;
        const struct cell *next = find_end(cell, end, &is_run);
        struct run run = {cell, out, 0};
        for (; is_run && cell < next; cell++)
            run.length += cell_bytes(cell, out + run.length);
        if (is_run)
            runs->at[runs->count++] = run;
        out += run.length;
        cell = next;
    }
}

struct run runs_longest(const struct runs *runs)
{
    struct run longest = {NULL, runs->bytes, 0};
    for (size_t i = 0; i < runs->count; i++)
        if (runs->at[i].length >= longest.length)
            longest = runs->at[i];
    return longest;
}

status_word run_status(const struct run *run)
{
    status_word sw = run->length >= 2 ? be16_get(run->bytes + run->length - 2) : 0;
    return may_be_status(sw) ? sw : 0;
}

bool run_parts_at(const struct run *run, size_t offset)
{
    size_t length = 0;
    for (const struct cell *cell = run->first; length < offset; cell++)
        length += cell->width / 2;
    return length == offset;
}
