#include "number_formats.h"

#include "texts.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Excel itself allows fewer. */
enum { MOST_OWN_FORMATS = 4096, MOST_STYLES = 65536 };
enum { DAY = 24 * 60 * 60, LAST_DATE = 2958465, DAYS_TO_1904 = 1462 };

enum style { AS_NUMBER, AS_PERCENTAGE, AS_DATE, AS_TIME };

struct number_format {
    unsigned long id;
    enum style style;
    char unit[24]; /* the words after the number, as in 0" min" */
};

/* From 27 on, they are those of Chinese editions. */
static enum style built_in_style(unsigned long id)
{
    static const struct {
        unsigned first, last;
        enum style style;
    } ranges[] = {
        {9, 10, AS_PERCENTAGE}, {18, 21, AS_TIME}, {14, 22, AS_DATE}, {32, 35, AS_TIME},
        {27, 36, AS_DATE},      {45, 47, AS_TIME}, {55, 56, AS_TIME}, {50, 58, AS_DATE},
    };
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (id >= ranges[i].first && id <= ranges[i].last)
            return ranges[i].style;
    return AS_NUMBER;
}

/* The length of the piece that a format code starts with. */
static size_t piece_length(const char *code)
{
    static const char *const general[] = {"General", "G/通用格式"};
    for (size_t i = 0; i < COUNT_OF(general); i++)
        if (strncasecmp(code, general[i], strlen(general[i])) == 0)
            return strlen(general[i]);
    if (*code == '"' || *code == '[') {
        const char *end = strchr(code + 1, *code == '"' ? '"' : ']');
        return end ? (size_t)(end + 1 - code) : strlen(code);
    }
    size_t length = strchr("\\_*", *code) && code[1] ? 2 : 1;
    while ((code[length] & 0xC0) == 0x80)
        length++;
    return length;
}

static void add_to_unit(struct number_format *format, const char *text, size_t length)
{
    if (strlen(format->unit) + length < sizeof format->unit)
        strncat(format->unit, text, length);
}

static void take_piece(struct number_format *format, const char *piece, size_t length)
{
    char first = (char)tolower((uint8_t)*piece);
    bool is_elapsed = first == '[' && length > 2 && strspn(piece + 1, "hHmMsS") == length - 2;
    if (strchr("0#?g", first))
        format->unit[0] = '\0';
    else if (first == '"' && length >= 2)
        add_to_unit(format, piece + 1, length - 2);
    else if (first == '\\')
        add_to_unit(format, piece + 1, length - 1);
    else if (first == ' ' || (uint8_t)first >= 0x80)
        add_to_unit(format, piece, length);
    else if (first == '%')
        format->style = AS_PERCENTAGE;
    else if (first == 'y' || first == 'd' || (first == 'm' && format->style != AS_TIME))
        format->style = AS_DATE;
    else if ((first == 'h' || first == 's' || is_elapsed) && format->style != AS_DATE)
        format->style = AS_TIME;
}

static struct number_format format_of_code(unsigned long id, const char *code)
{
    struct number_format format = {.id = id};
    for (; *code && *code != ';'; code += piece_length(code))
        take_piece(&format, code, piece_length(code));
    return format;
}

static struct number_format format_of_id(const struct number_formats *formats, unsigned long id)
{
    for (size_t i = 0; i < formats->own_count; i++)
        if (formats->own[i].id == id)
            return formats->own[i];
    return (struct number_format){id, built_in_style(id), ""};
}

static bool take_element(void *context, const struct element *element)
{
    struct number_formats *formats = context;
    unsigned long id = strtoul(element_attribute(element, "numFmtId").text, NULL, 10);
    if (element_is(element, "numFmts", "numFmt")) {
        formats->own = room_for_next(formats->own, formats->own_count, sizeof *formats->own);
        formats->own[formats->own_count++] =
            format_of_code(id, element_attribute(element, "formatCode").text);
    } else if (element_is(element, "cellXfs", "xf")) {
        formats->of_styles =
            room_for_next(formats->of_styles, formats->style_count, sizeof *formats->of_styles);
        formats->of_styles[formats->style_count++] = format_of_id(formats, id);
    }
    return formats->own_count <= MOST_OWN_FORMATS && formats->style_count <= MOST_STYLES;
}

bool number_formats_read(struct number_formats *formats, struct package *package, const char *part,
                         struct problem *problem)
{
    static const struct part_visitor visitor = {.open = take_element};
    return package_read(package, part, &visitor, formats, problem);
}

void number_formats_free(struct number_formats *formats)
{
    free(formats->own);
    free(formats->of_styles);
}

/* Years are counted from March, so that a leap day comes last. Day 0 is 30 December 1899. */
static void show_date(long day, struct shown_number *shown)
{
    enum { SINCE_MARCH_OF_YEAR_0 = 693899, IN_400_YEARS = 146097, IN_4_YEARS = 1461 };
    long quarters = 4 * (day + SINCE_MARCH_OF_YEAR_0) + 3;
    long of_century = quarters % IN_400_YEARS | 3;
    long year = quarters / IN_400_YEARS * 100 + of_century / IN_4_YEARS;
    long fifths = of_century % IN_4_YEARS / 4 * 5 + 2;
    long month = fifths / 153 + 2;
    snprintf(shown->text, sizeof shown->text, "%ld-%02ld-%02ld", year + month / 12, month % 12 + 1,
             fifths % 153 / 5 + 1);
}

static struct shown_number show_moment(enum style style, double days)
{
    struct shown_number shown = {CELL_DATE, ""};
    long long minutes = llround(days * DAY) / 60;
    if (style == AS_DATE) {
        show_date((long)(minutes / (DAY / 60)), &shown);
        minutes %= DAY / 60;
    }
    if (style == AS_TIME || minutes > 0)
        string_append(shown.text, sizeof shown.text, "%s%lld:%02lld", style == AS_DATE ? " " : "",
                      minutes / 60, minutes % 60);
    return shown;
}

struct shown_number number_show(const struct number_formats *formats, size_t style, double number)
{
    static const struct number_format general = {0};
    const struct number_format *format =
        style < formats->style_count ? &formats->of_styles[style] : &general;
    bool is_moment = format->style == AS_DATE || format->style == AS_TIME;
    if (is_moment && number >= 0 && number <= LAST_DATE)
        return show_moment(format->style, format->style == AS_DATE && formats->counts_from_1904
                                              ? number + DAYS_TO_1904
                                              : number);
    /* A spreadsheet works to 15 digits, and what it stores beyond them is noise. */
    struct shown_number shown = {is_moment ? CELL_DATE : CELL_NUMBER, ""};
    if (format->style == AS_PERCENTAGE)
        snprintf(shown.text, sizeof shown.text, "%.15g%%", number * 100);
    else
        snprintf(shown.text, sizeof shown.text, "%.15g%s", number, is_moment ? "" : format->unit);
    return shown;
}
