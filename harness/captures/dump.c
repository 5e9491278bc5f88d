#include "dump.h"

#include <ctype.h>
#include <string.h>

enum {
    MOST_HEADING_LINES = 12,
    TRIAL_ROWS = 8,
    VOTING_ROWS = 64,
    USUAL_ROW = 16,
    OD_ADDRESS_WIDTH = 7,
};
static const uint64_t most_repeated_bytes = UINT64_C(1) << 32;

struct row {
    size_t length;
    uint8_t bytes[LONGEST_PIECE / 2];
};

struct dump {
    struct reading *reading;
    struct dump_layout layout;
    struct sink *sink; /* NULL in a trial */
    size_t rows;
    uint64_t address; /* of `row` */
    struct row row;   /* waits for the next address, which may cut or repeat it */
    bool repeats;
    uint64_t total;
    int votes_to_swap;
};

static bool is_star(const struct reading *reading)
{
    return reading->cells.count == 0 && reading->cells.stranger && *reading->cells.stranger == '*';
}

static bool take_cell(const struct dump_layout *layout, const struct cell *cell, bool swaps,
                      struct row *row)
{
    uint8_t *out = row->bytes + row->length;
    if (!cell->is_hex || cell->width > layout->cell_width ||
        cell->width % (layout->is_in_bits ? 8 : 2))
        return false;
    size_t length = layout->is_in_bits ? cell->width / 8 : cell_bytes(cell, out);
    for (size_t i = 0; layout->is_in_bits && i < length; i++) {
        uint64_t byte = 0;
        if (!cell_number(&(struct cell){cell->text + 8 * i, 8, .is_hex = true}, 2, &byte))
            return false;
        out[i] = (uint8_t)byte;
    }
    if (swaps)
        bytes_reverse(out, length);
    row->length += length;
    return true;
}

static const char *gutter_of(const struct dump *dump)
{
    const struct line *line = &dump->reading->line;
    size_t address_end = (size_t)(cell_end(&dump->reading->cells.at[0]) - line->text);
    return line->text + size_min(address_end + dump->layout.field_width, line->length);
}

/* A word that the file's end may have cut is left out. */
static bool take_data(const struct dump *dump, bool swaps, struct row *row)
{
    const struct cells *cells = &dump->reading->cells;
    const struct line *line = &dump->reading->line;
    const char *gutter = gutter_of(dump);
    row->length = 0;
    for (size_t i = 1; i < cells->count && cells->at[i].text < gutter; i++) {
        const struct cell *cell = &cells->at[i];
        bool is_short = cell->width < dump->layout.cell_width;
        if (is_short && line->is_last && cell_end(cell) == line->text + line->length &&
            (!line->has_break || cell->width % 2))
            break;
        if (cell_end(cell) > gutter || !take_cell(&dump->layout, cell, swaps, row) ||
            (is_short && i + 1 < cells->count && cell[1].text < gutter))
            return false;
    }
    return !line->is_piece;
}

/*
 * The gutter ends the line, maybe between bars. Editors add and take spaces there, and tools agree
 * on letters and digits alone.
 */
static bool gutter_shows(const struct dump *dump, const struct row *row)
{
    const char *start = gutter_of(dump);
    const char *end = dump->reading->line.text + dump->reading->line.length;
    size_t length = row->length;
    while (end > start && end[-1] == ' ')
        end--;
    size_t room = (size_t)(end - start);
    if (room > length + 2 && (start[room - length - 2] == '|' || start[room - length - 2] == '>'))
        end--;
    else
        while (length > 0 && row->bytes[length - 1] == ' ')
            length--;
    if (room <= length)
        return false;
    const char *at = end - length;
    for (size_t i = 0; i < length; i++)
        if (row->bytes[i] < 0x80 && isalnum(row->bytes[i]) && at[i] != (char)row->bytes[i])
            return false;
    return true;
}

/* 1 if the gutter shows the words swapped, -1 if as they are written, and 0 if it does not tell. */
static int gutter_vote(const struct dump *dump)
{
    struct row row;
    if (dump->layout.is_in_bits || dump->layout.cell_width == 2 || !dump->reading->line.has_break)
        return 0;
    bool as_written = take_data(dump, false, &row) && gutter_shows(dump, &row);
    bool swapped = take_data(dump, true, &row) && gutter_shows(dump, &row);
    return swapped - as_written;
}

static void pass_row(struct dump *dump, uint64_t bytes)
{
    dump->total += bytes;
    while (dump->sink && bytes > 0 && !dump->sink->is_closed) {
        size_t length = size_min(dump->row.length, bytes);
        sink_put(dump->sink, dump->row.bytes, length);
        bytes -= length;
    }
}

/* The last address, which stands alone, leaves out the zeros that fill the last word. */
static bool reach(struct dump *dump, uint64_t address)
{
    size_t length = dump->row.length;
    uint64_t distance = address - dump->address;
    bool is_end = dump->reading->cells.count == 1;
    bool fits = distance == length ||
                (is_end && distance < length && length - distance < dump->layout.cell_width / 2);
    if (dump->repeats)
        fits = length > 0 && distance > length && distance <= most_repeated_bytes &&
               (is_end || distance % length == 0);
    if (fits)
        pass_row(dump, distance);
    return fits;
}

static bool take_line(struct dump *dump)
{
    const struct reading *reading = dump->reading;
    struct problem *problem = reading->problem;
    uint64_t address = 0;
    dump->repeats |= is_star(reading);
    if (is_star(reading) || (reading->cells.count == 0 && !reading->cells.stranger))
        return true;
    bool has_address = reading->cells.count > 0 &&
                       cell_number(&reading->cells.at[0], dump->layout.radix, &address);
    if (has_address && dump->rows > 0 && !reach(dump, address))
        return (reading->line.is_last && !reading->line.has_break && reading->cells.count == 1) ||
               problem_set(problem, _("this address does not follow from the line before, so lines "
                                      "are missing or two dumps are joined; dump each file whole"));
    if (!has_address || !take_data(dump, dump->layout.is_swapped, &dump->row))
        return problem_set(problem, _("this line is not laid out as the dump's first lines are; "
                                      "keep only the dump"));
    int vote = gutter_vote(dump);
    dump->votes_to_swap += vote;
    dump->address = address;
    dump->repeats = false;
    dump->rows++;
    return !dump->sink || vote != (dump->layout.is_swapped ? -1 : 1) ||
           problem_set(problem, _("the characters show another byte order here than in the first "
                                  "lines; dump single bytes, as 'xxd -g1' does"));
}

static bool take_lines(struct dump *dump, struct lines *lines, size_t most_rows)
{
    while (dump->rows < most_rows && reading_advance(dump->reading, lines))
        if (dump->reading->line.number >= dump->layout.first_line && !take_line(dump))
            return false;
    return true;
}

static bool try_layout(struct dump *trial, size_t rows)
{
    struct lines preview = lines_preview(&trial->reading->lines);
    return take_lines(trial, &preview, rows) && trial->rows > 1 && trial->total > 0;
}

/* After * several radixes may fit. od writes seven digits in octal, unless it is told otherwise. */
static bool find_radix(struct reading *reading, size_t address_width, struct dump_layout *layout)
{
    static const unsigned radixes[2][3] = {{16, 10, 8}, {8, 10, 16}};
    struct dump_layout tried = *layout;
    uint64_t total = 0;
    for (size_t i = 0; i < 6 && (total == 0 || total < reading->capture->needed_bits / 8); i++) {
        tried.radix = radixes[address_width == OD_ADDRESS_WIDTH][i % 3];
        tried.is_in_bits = i >= 3;
        struct dump trial = {reading, tried, .sink = NULL};
        if (!try_layout(&trial, TRIAL_ROWS) || (total > 0 && trial.total <= total))
            continue;
        *layout = tried;
        total = trial.rows < TRIAL_ROWS ? trial.total : UINT64_MAX;
    }
    return total > 0;
}

static bool starts_dump(const struct reading *reading)
{
    const struct cell *first = &reading->cells.at[0];
    return reading->cells.count > 1 && first->is_hex && first[1].is_hex &&
           (first->width >= 4 || *cell_end(first) == ':');
}

/* Where the data may end: before a wide gap, a bar or the line's end, or after 16 single bytes. */
static size_t find_field_widths(const struct reading *reading, size_t *widths, size_t most)
{
    const struct cell *address = &reading->cells.at[0];
    const char *end = reading->line.text + reading->line.length;
    size_t count = 0;
    for (size_t i = 1; i < reading->cells.count && count < most; i++) {
        const char *after = cell_end(&address[i]);
        if (!address[i].is_hex || address[i].width > address[1].width)
            break;
        if (end - after < 2 || after[0] == '\t' || (after[0] == ' ' && strchr(" |", after[1])) ||
            (i == USUAL_ROW && address[i].width == 2))
            widths[count++] = (size_t)(after - cell_end(address));
    }
    return count;
}

/* With no gutter to tell, words after a short address and no colon are od's or hexdump's. */
static void find_byte_order(struct reading *reading, bool is_like_od, struct dump_layout *layout)
{
    struct dump trial = {reading, *layout, .sink = NULL};
    size_t width = layout->is_in_bits ? 0 : layout->cell_width;
    try_layout(&trial, VOTING_ROWS);
    layout->is_swapped = trial.votes_to_swap
                             ? trial.votes_to_swap > 0
                             : is_like_od && (width == 4 || width == 8 || width == 16);
}

bool find_dump(struct reading *reading, struct dump_layout *layout)
{
    struct lines preview = lines_preview(&reading->lines);
    do {
        if (preview.breaks > MOST_HEADING_LINES || !reading_advance(reading, &preview))
            return false;
    } while (!starts_dump(reading));
    const struct cell address = reading->cells.at[0];
    size_t widths[16];
    size_t count = find_field_widths(reading, widths, COUNT_OF(widths));
    *layout = (struct dump_layout){reading->line.number, .cell_width = reading->cells.at[1].width};
    while (count-- > 0) {
        layout->field_width = widths[count];
        if (!find_radix(reading, address.width, layout))
            continue;
        bool is_short = address.width == OD_ADDRESS_WIDTH || address.width == OD_ADDRESS_WIDTH - 1;
        find_byte_order(reading, is_short && *cell_end(&address) == ' ', layout);
        return true;
    }
    return false;
}

bool read_dump(struct reading *reading, const struct dump_layout *layout)
{
    struct dump dump = {reading, *layout, .sink = &reading->sink};
    reading->capture->format = layout->is_swapped ? FORMAT_WORD_DUMP : FORMAT_DUMP;
    if (!take_lines(&dump, &reading->lines, SIZE_MAX))
        return reading_place(reading);
    pass_row(&dump, dump.row.length);
    return true;
}
