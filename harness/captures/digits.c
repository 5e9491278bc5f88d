#include "digits.h"

#include "hex.h"

struct group {
    size_t digits;
    bool starts_line;
};

bool refuse_character(char c, struct problem *problem)
{
    return problem_set(problem,
                       _("this text is neither hex nor 0 and 1, as it holds the character %s; "
                         "remove all but the data, or give --format raw"),
                       character_name(c).text);
}

bool refuse_odd_group(size_t digits, struct problem *problem)
{
    return problem_set(problem,
                       _("a group of %zu hex digits is no whole bytes, as when a number has lost "
                         "its leading zeros; keep only the data, with two digits to a byte"),
                       digits);
}

/* A line may break inside a byte. Any other odd group has lost a zero, or is an address, like one
 * before a colon. */
static bool end_group(struct group *group, char c, struct problem *problem)
{
    size_t digits = group->digits;
    bool whole_line = group->starts_line && c == '\n';
    *group = (struct group){0, c == '\n' || (digits == 0 && group->starts_line)};
    if (c == ':' && digits > 2)
        return problem_set(problem, _("the digits before the colon look like an address; keep only "
                                      "the data, as 'xxd -p' does"));
    return digits % 2 == 0 || whole_line || refuse_odd_group(digits, problem);
}

static bool take_hex(struct sink *sink, struct group *group, char c)
{
    if (hex_digit((uint8_t)c) >= 0) {
        group->digits++;
        sink_put_bits(sink, digit_value(c), 4);
    } else if ((c | 0x20) == 'x' && group->digits == 1 && sink->pending_count && !sink->pending) {
        *group = (struct group){0, false}; /* the 0 of 0x was no digit */
        sink->pending_count = 0;
    } else if (is_blank(c) || c == ',' || c == ':' || c == '-') {
        return end_group(group, c, sink->problem);
    } else {
        return refuse_character(c, sink->problem);
    }
    return true;
}

static bool take_bit(struct sink *sink, char c)
{
    if (c == '0' || c == '1')
        sink_put_bits(sink, digit_value(c), 1);
    else if (!is_blank(c) && c != ',')
        return problem_set(sink->problem,
                           _("the character %s stands among 0 and 1; remove it, or name the "
                             "format with --format"),
                           character_name(c).text);
    return true;
}

bool read_digits(struct reading *reading, enum capture_format format)
{
    struct group group = {0, true};
    struct sink *sink = &reading->sink;
    const struct line *line = &reading->line;
    reading->capture->format = format;
    while (!sink->is_closed && lines_take(&reading->lines, &reading->line)) {
        for (size_t i = 0; i < line->length + line->has_break; i++) {
            char c = (char)(i < line->length ? line->text[i] : '\n');
            if (!(format == FORMAT_HEX ? take_hex(sink, &group, c) : take_bit(sink, c)))
                return reading_place(reading);
        }
    }
    return true;
}
