#include "hex_lines.h"

#include "digits.h"
#include "watch.h"

#include <stdlib.h>

enum { SAMPLE_LINES = 256, STATUS_DIGITS = 4, OD_DIGITS = 32 };

struct hex_lines {
    struct reading *reading;
    /* The layout, as the head shows it. */
    size_t usual_digits; /* of most lines, or 0 */
    bool has_status;     /* at the end of each line */
    bool has_answers;    /* with no regard to lines, which the sink parts */
    bool has_short_bytes;
    bool has_swapped_words;

    size_t digits; /* of the line at hand */
    struct watch watch;
};

/* What the first lines have in common. */
struct survey {
    size_t lines; /* that hold more than a status word */
    size_t with_status;
    size_t like_od;
    size_t widest_cell;
    size_t digits[SAMPLE_LINES];
    size_t length;
    uint8_t bytes[SINK_BYTES];
};

/* 'od -An -tx1z' shows the characters between > and <. */
static void cut_gutter(struct reading *reading)
{
    struct cells *cells = &reading->cells;
    const char *end = reading->line.text + reading->line.length;
    while (cells->stranger && is_blank(end[-1]))
        end--;
    if (!cells->stranger || *cells->stranger != '>' || (end[-1] != '<' && !reading->line.is_last))
        return;
    while (cells->count > 0 && cells->at[cells->count - 1].text > cells->stranger)
        cells->count--;
    cells->stranger = NULL;
}

/* Takes the next line that is not empty. */
static bool advance(struct hex_lines *hex, struct lines *lines)
{
    const struct cells *cells = &hex->reading->cells;
    while (reading_advance(hex->reading, lines)) {
        cut_gutter(hex->reading);
        hex->digits = 0;
        for (size_t i = 0; i < cells->count; i++)
            hex->digits += hex->has_short_bytes && cells->at[i].width == 1 ? 2 : cells->at[i].width;
        if (cells->count > 0 || cells->stranger)
            return true;
    }
    return false;
}

/* The line's last four digits, or 0 if it is not all hex. */
static status_word last_word(const struct cells *cells)
{
    unsigned word = 0;
    unsigned shift = 0;
    for (size_t i = cells->stranger ? 0 : cells->count; i-- > 0 && shift < 16;) {
        for (size_t at = cells->at[i].width; at-- > 0 && shift < 16; shift += 4)
            word |= digit_value(cells->at[i].text[at]) << shift;
        shift += cells->at[i].width == 1 ? 4 : 0;
    }
    return (status_word)word;
}

static bool is_bare_status(const struct hex_lines *hex)
{
    return hex->digits == STATUS_DIGITS && !hex->reading->line.is_piece &&
           may_be_status(last_word(&hex->reading->cells));
}

/* Six bytes and 9000 may be a faulty challenge of eight, unless the writer has set 9000 apart. */
static bool ends_in_success(const struct hex_lines *hex)
{
    const struct cells *cells = &hex->reading->cells;
    if (hex->reading->line.is_piece || last_word(cells) != SW_OK)
        return false;
    const struct cell *last = &cells->at[cells->count - 1];
    bool is_apart = last->label != UNLABELLED ||
                    (last->width <= STATUS_DIGITS && last->width != cells->at[0].width);
    return is_apart || (hex->digits - STATUS_DIGITS) % 8 == 0;
}

/* 'od -An' with words: 16 bytes, each word after one space. */
static bool is_like_od(const struct hex_lines *hex)
{
    const struct reading *reading = hex->reading;
    const struct cell *first = &reading->cells.at[0];
    return hex->digits == OD_DIGITS && first->text == reading->line.text + 1 &&
           reading->line.text[0] == ' ' && first->width > 2 && first->width < OD_DIGITS &&
           first->width * reading->cells.count == OD_DIGITS;
}

static void survey_line(const struct hex_lines *hex, struct survey *survey)
{
    const struct cells *cells = &hex->reading->cells;
    for (const struct cell *cell = cells->at; cell < cells->at + cells->count; cell++) {
        size_t width = cell->has_prefix ? cell->width : SIZE_MAX;
        survey->widest_cell = width > survey->widest_cell ? width : survey->widest_cell;
        if (survey->length + cell->width / 2 <= sizeof survey->bytes)
            survey->length += cell_bytes(cell, survey->bytes + survey->length);
    }
    if (is_bare_status(hex))
        return;
    survey->with_status += ends_in_success(hex);
    survey->like_od += is_like_od(hex);
    survey->digits[survey->lines++] = hex->reading->line.is_piece ? 0 : hex->digits;
}

static size_t usual_digits(const struct survey *survey)
{
    for (size_t i = 0; i < survey->lines; i++) {
        size_t alike = 0;
        for (size_t j = i; j < survey->lines; j++)
            alike += survey->digits[j] == survey->digits[i];
        if (2 * alike >= survey->lines)
            return survey->digits[i];
    }
    return 0;
}

static void learn_layout(struct hex_lines *hex)
{
    struct survey *survey = memory_new(sizeof *survey);
    struct lines preview = lines_preview(&hex->reading->lines);
    while (survey->lines < SAMPLE_LINES && advance(hex, &preview))
        if (!hex->reading->cells.stranger)
            survey_line(hex, survey);
    size_t answer = answer_length_of(survey->bytes, survey->length);
    hex->usual_digits = usual_digits(survey);
    hex->has_short_bytes = survey->widest_cell <= 2;
    hex->has_status = survey->with_status > survey->lines / 8 &&
                      (survey->with_status > 1 || survey->lines == 1) &&
                      !(answer && 2 * answer + STATUS_DIGITS < hex->usual_digits);
    hex->has_answers = answer && !hex->has_status;
    hex->has_swapped_words = survey->like_od > 1 && survey->like_od + 1 >= survey->lines;
    free(survey);
}

static void cut_status(struct cells *cells)
{
    for (size_t left = STATUS_DIGITS; left > 0 && cells->count > 0;) {
        struct cell *last = &cells->at[cells->count - 1];
        size_t cut = size_min(left, last->width);
        left -= size_min(left, last->width == 1 ? 2 : cut);
        last->width -= cut;
        cells->count -= last->width == 0;
    }
}

static bool check_characters(const struct reading *reading)
{
    const char *stranger = reading->cells.stranger;
    if (stranger && *stranger == '*' && reading->cells.count == 0)
        return problem_set(reading->problem,
                           _("* stands for repeated lines, and no address tells how many; make the "
                             "dump again with -v"));
    return !stranger || refuse_character(*stranger, reading->problem);
}

/* Text that is wrapped at one width may break inside a byte, and so may its very end. */
static bool check_groups(const struct hex_lines *hex)
{
    const struct reading *reading = hex->reading;
    const struct cells *cells = &reading->cells;
    bool is_wrapped = cells->count == 1 && !cells->at[0].has_prefix && !hex->has_status &&
                      (reading->line.is_piece || hex->digits == hex->usual_digits);
    bool is_end = reading->line.is_last && !hex->has_status;
    for (size_t i = 0; i + is_end < cells->count && !is_wrapped; i++) {
        const struct cell *cell = &cells->at[i];
        if (cell->width % 2 && !(hex->has_short_bytes && cell->has_prefix && cell->width == 1))
            return refuse_odd_group(cell->width, reading->problem);
    }
    return true;
}

static void put_cell(const struct hex_lines *hex, const struct cell *cell)
{
    struct sink *sink = &hex->reading->sink;
    uint8_t bytes[LONGEST_PIECE / 2];
    if (hex->has_short_bytes && cell->width == 1)
        sink_put_bits(sink, 0, 4);
    if (cell->width % 2 || sink->pending_count) {
        for (size_t i = 0; i < cell->width; i++)
            sink_put_bits(sink, digit_value(cell->text[i]), 4);
        return;
    }
    size_t length = cell_bytes(cell, bytes);
    if (hex->has_swapped_words)
        bytes_reverse(bytes, length);
    sink_put(sink, bytes, length);
}

enum line_kind { LINE_DATA, LINE_ERROR, LINE_SUCCESS, LINE_UNLIKE };

static enum line_kind classify(const struct hex_lines *hex)
{
    const struct line *line = &hex->reading->line;
    status_word sw = last_word(&hex->reading->cells);
    if (hex->has_status && sw == SW_OK && hex->digits > STATUS_DIGITS &&
        !(line->is_last && !line->has_break && hex->digits < hex->usual_digits))
        return LINE_DATA;
    if (hex->has_status)
        return is_bare_status(hex) || line->is_last ||
                       (hex->digits == hex->usual_digits && sw >> 12 == 6)
                   ? LINE_ERROR
                   : LINE_UNLIKE;
    if (line->is_piece || hex->usual_digits == STATUS_DIGITS)
        return LINE_DATA;
    /* The sink needs those that belong to answers, and the last two bytes may be any. */
    if (is_bare_status(hex) && !hex->has_answers && (!line->is_last || sw == SW_OK))
        return sw == SW_OK ? LINE_SUCCESS : LINE_ERROR;
    bool is_longer = hex->usual_digits && hex->digits == hex->usual_digits + STATUS_DIGITS;
    return is_longer && sw == SW_OK && !hex->has_answers ? LINE_UNLIKE : LINE_DATA;
}

static bool watch_data(struct hex_lines *hex)
{
    struct reading *reading = hex->reading;
    if (hex->has_status)
        cut_status(&reading->cells);
    return hex->has_answers || reading->is_trusted ||
           watch_line(&hex->watch, &reading->line, &reading->cells, reading->problem);
}

/* The file may end within 0x or SW. */
static void cut_broken_word(struct hex_lines *hex)
{
    struct reading *reading = hex->reading;
    const char *stranger = reading->cells.stranger;
    if (reading->line.is_last && !reading->line.has_break && stranger &&
        stranger + 1 == reading->line.text + reading->line.length &&
        (*stranger == 'x' || *stranger == 'S')) {
        reading->cells.count--;
        reading->cells.stranger = NULL;
    }
}

static bool take_line(struct hex_lines *hex)
{
    struct reading *reading = hex->reading;
    cut_broken_word(hex);
    if (!check_characters(reading))
        return reading_place(reading);
    enum line_kind kind = classify(hex);
    reading->capture->left_out += kind == LINE_ERROR;
    if (kind == LINE_SUCCESS)
        reading->capture->format = FORMAT_STATUS_LINES;
    if (kind == LINE_UNLIKE)
        problem_set(reading->problem,
                    _("some lines end in the status word 9000 and others do not; keep only the "
                      "answers to GET CHALLENGE, or give --format hex to have it judged as it "
                      "stands"));
    if (kind != LINE_DATA)
        return kind != LINE_UNLIKE || reading_place(reading);
    if (!check_groups(hex))
        return reading_place(reading);
    if (!watch_data(hex))
        return false;
    for (size_t i = 0; i < reading->cells.count; i++)
        put_cell(hex, &reading->cells.at[i]);
    return true;
}

/* A column that counts, or decimal numbers, explain more than the odd group that they start with.
 */
static bool watch_head(struct hex_lines *hex)
{
    struct lines preview = lines_preview(&hex->reading->lines);
    bool is_sound = true;
    const char *cure = hex->has_status || hex->has_swapped_words ? "trusted" : "hex";
    hex->watch.cure = cure;
    for (size_t i = 0; is_sound && i < 16 * (size_t)SAMPLE_LINES && advance(hex, &preview); i++)
        is_sound = is_bare_status(hex) || watch_data(hex);
    is_sound = is_sound && watch_finish(&hex->watch, hex->reading->problem);
    hex->watch = (struct watch){.cure = cure};
    return is_sound;
}

bool read_hex_lines(struct reading *reading)
{
    struct hex_lines *hex = memory_new(sizeof *hex);
    hex->reading = reading;
    learn_layout(hex);
    reading->capture->format = hex->has_status          ? FORMAT_STATUS_LINES
                               : hex->has_swapped_words ? FORMAT_WORD_DUMP
                                                        : FORMAT_HEX;
    bool read = watch_head(hex);
    while (read && advance(hex, &reading->lines))
        read = take_line(hex);
    read = read && (reading->sink.is_closed || watch_finish(&hex->watch, reading->problem));
    free(hex);
    return read;
}
