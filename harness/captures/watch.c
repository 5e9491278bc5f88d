#include "watch.h"

#include <string.h>

enum {
    WINDOW_ROWS = 64,
    FEWEST_ROWS = 16,
    FEWEST_DIGITS = 96,
    RECORD_DIGITS = 8,
    PHRASE_SLOTS = 4096,
    MOST_CYCLE_PHRASES = 600,
};

enum behaviour { COLUMN_CONSTANT, COLUMN_COUNTING, COLUMN_RANDOM, COLUMN_UNCLEAR };

/* A random digit takes one step in 7 rows of 8 less than once in 10^12 windows. */
static enum behaviour behaviour_of(const struct watched_column *column, size_t rows)
{
    size_t commonest = 0;
    size_t kinds = 0;
    for (size_t step = 0; step < 16; step++) {
        commonest = column->steps[step] > column->steps[commonest] ? step : commonest;
        kinds += column->steps[step] > 0;
    }
    size_t most = column->steps[commonest];
    if (8 * most >= 7 * rows)
        return most == rows && commonest == 0 ? COLUMN_CONSTANT : COLUMN_COUNTING;
    bool is_even = 3 * most <= rows && 3 * (size_t)column->echoes <= rows;
    return is_even && kinds >= size_min(12, rows / 2) ? COLUMN_RANDOM : COLUMN_UNCLEAR;
}

static bool judge_columns(struct watch *watch, struct problem *problem)
{
    size_t counts[COLUMN_UNCLEAR + 1] = {0};
    size_t first[COLUMN_UNCLEAR + 1] = {0};
    for (size_t i = watch->width; i-- > 0;) {
        enum behaviour behaviour = behaviour_of(&watch->columns[i], watch->rows - 1);
        counts[behaviour]++;
        first[behaviour] = i + 1;
        watch->columns[i] = (struct watched_column){0};
    }
    watch->rows = watch->width = 0;
    if (counts[COLUMN_RANDOM] < 2 || counts[COLUMN_CONSTANT] + counts[COLUMN_COUNTING] == 0)
        return true;
    return problem_set(
        problem,
        counts[COLUMN_COUNTING]
            ? _("from line %ju on, column %zu counts, as an index, an address or a time does; keep "
                "only the data, or give --format %s to have it judged as it stands")
            : _("from line %ju on, column %zu is constant, as a tag, a length or a status is; keep "
                "only the data, or give --format %s to have it judged as it stands"),
        watch->first_line, first[counts[COLUMN_COUNTING] ? COLUMN_COUNTING : COLUMN_CONSTANT],
        watch->cure);
}

static bool watch_row(struct watch *watch, const char *start, const struct cell *cell,
                      const struct cell *end, struct problem *problem)
{
    uint8_t counts = watch->rows > 0;
    for (; cell < end; cell++) {
        size_t from = (size_t)(cell->text - start);
        size_t to = cell->is_hex ? size_min(from + cell->width, WATCHED_COLUMNS) : 0;
        for (size_t i = from; i < to; i++) {
            struct watched_column *column = &watch->columns[i];
            unsigned digit = digit_value(start[i]);
            column->steps[(digit - column->digit) % 16] += counts;
            column->echoes = (uint8_t)(column->echoes + (digit == column->digit_before));
            column->digit_before = column->digit;
            column->digit = (uint8_t)digit;
        }
        watch->width = to > watch->width ? to : watch->width;
    }
    return ++watch->rows <= WINDOW_ROWS || judge_columns(watch, problem);
}

/* Whether it has more different phrases of 12 digits than a short cycle has. */
static bool is_varied(const char *digits, size_t count)
{
    bool seen[PHRASE_SLOTS] = {false};
    size_t phrases = 0;
    uint64_t phrase = 0;
    for (size_t i = 0; i < count; i++) {
        phrase = (phrase << 4 | digit_value(digits[i])) & 0xFFFFFFFFFFFF;
        size_t slot = (size_t)(phrase * 0x9E3779B97F4A7C15 >> 52);
        phrases += !seen[slot];
        seen[slot] = true;
    }
    return phrases >= size_min(MOST_CYCLE_PHRASES, count / 2);
}

/* Bytes that were written with %x, with nothing between them, have half their zeros. */
static bool lacks_only_zeros(const size_t counts[16], size_t total)
{
    size_t share = (total - counts[0]) / 15;
    for (size_t digit = 1; digit < 16; digit++)
        if (4 * counts[digit] < 3 * share || 4 * counts[digit] > 5 * share)
            return false;
    return total == CENSUS_DIGITS && 3 * counts[0] > share && 100 * counts[0] < 62 * share;
}

static bool judge_census(struct watch *watch, struct problem *problem)
{
    size_t counts[16] = {0};
    size_t total = watch->digits;
    size_t letters = 0;
    for (size_t i = 0; i < total; i++)
        counts[digit_value(watch->census[i])]++;
    for (size_t digit = 10; digit < 16; digit++)
        letters += counts[digit];
    watch->digits = 0;
    watch->has_taken_census = true;
    if (letters == 0 && 3 * counts[0] < 2 * total && is_varied(watch->census, total))
        return problem_set(problem,
                           _("from line %ju on there is no digit above 9, so these look like "
                             "decimal or octal numbers; write bytes in hex, as 'xxd -p' does, or "
                             "give --format hex to have it judged as it stands"),
                           watch->census_line);
    return !lacks_only_zeros(counts, total) ||
           problem_set(problem,
                       _("from line %ju on half the digits 0 are missing, as when bytes have lost "
                         "their leading zeros; write two digits to a byte, or give --format hex to "
                         "have it judged as it stands"),
                       watch->census_line);
}

static bool count_digits(struct watch *watch, const struct cell *cell, uint64_t line,
                         struct problem *problem)
{
    char byte[2] = {'0', cell->text[0]}; /* 0x5 */
    const struct cell whole = {byte, 2, .is_hex = true};
    cell = cell->has_prefix && cell->width == 1 ? &whole : cell;
    for (size_t done = 0; cell->is_hex && done < cell->width;) {
        size_t count = size_min(cell->width - done, CENSUS_DIGITS - watch->digits);
        watch->census_line = watch->digits ? watch->census_line : line;
        memcpy(watch->census + watch->digits, cell->text + done, count);
        watch->digits += count;
        done += count;
        if (watch->digits == CENSUS_DIGITS && !judge_census(watch, problem))
            return false;
    }
    return true;
}

/* In a very long line, each long number ends a row. */
bool watch_line(struct watch *watch, const struct line *line, const struct cells *cells,
                struct problem *problem)
{
    const struct cell *row = cells->at;
    const struct cell *end = cells->at + cells->count;
    for (const struct cell *cell = cells->at; cell < end; cell++) {
        if (!count_digits(watch, cell, line->number, problem))
            return false;
        if (line->is_piece ? cell->width < RECORD_DIGITS : cell + 1 < end)
            continue;
        watch->first_line = watch->rows ? watch->first_line : line->number;
        if (!watch_row(watch, line->is_piece ? row->text : line->text, row, cell + 1, problem))
            return false;
        row = cell + 1;
    }
    return true;
}

bool watch_finish(struct watch *watch, struct problem *problem)
{
    bool needs_census = !watch->has_taken_census && watch->digits >= FEWEST_DIGITS;
    return (!needs_census || judge_census(watch, problem)) &&
           (watch->rows <= FEWEST_ROWS || judge_columns(watch, problem));
}
