#include "c_array.h"

#include <ctype.h>
#include <string.h>

struct c_array {
    struct sink *sink; /* NULL in a trial */
    struct problem *problem;
    enum { IN_CODE, IN_COMMENT, IN_LINE_COMMENT } state;
    char previous;
    size_t braces;
    size_t parentheses; /* of a cast */
    size_t numbers;
    size_t bare_bytes; /* outside braces, as a dump has them */
    size_t length;
    char word[24];
};

static bool end_word(struct c_array *array)
{
    size_t length = array->length;
    const char *word = array->word;
    array->word[length] = '\0';
    array->length = 0;
    bool is_number = length > 0 && isdigit((uint8_t)word[0]);
    array->bare_bytes += length == 2 && isxdigit((uint8_t)word[0]) && isxdigit((uint8_t)word[1]) &&
                         array->braces == 0;
    if (length == 0 || array->braces == 0 || (array->parentheses > 0 && !is_number))
        return true;
    array->numbers += is_number;
    size_t digits = 0;
    unsigned value = 0;
    if (word[0] == '0' && (word[1] | 0x20) == 'x')
        for (; isxdigit((uint8_t)word[2 + digits]); digits++)
            value = value << 4 | digit_value(word[2 + digits]);
    /* printf's %#x writes zero as 0. */
    if (strcmp(word, "0") != 0 &&
        (digits == 0 || digits > 2 || word[2 + digits + strspn(word + 2 + digits, "uU")]))
        return problem_set(array->problem,
                           _("'%s' in this array is no byte in hex; write each element as 0x00 to "
                             "0xFF, and not as a decimal number or a wider word"),
                           word);
    uint8_t byte = (uint8_t)value;
    if (array->sink)
        sink_put(array->sink, &byte, 1);
    return true;
}

static bool take_code(struct c_array *array, char previous, char c)
{
    if ((uint8_t)c < 0x80 && (isalnum((uint8_t)c) || c == '_')) {
        if (array->length + 1 < sizeof array->word)
            array->word[array->length++] = c;
        return true;
    }
    if (!end_word(array))
        return false;
    if ((previous == '/' && (c == '/' || c == '*')) || c == '#') {
        array->state = c == '*' ? IN_COMMENT : IN_LINE_COMMENT;
        array->previous = ' ';
    } else if (c == '{' || c == '(') {
        ++*(c == '{' ? &array->braces : &array->parentheses);
    } else if (c == '}' || c == ')') {
        size_t *depth = c == '}' ? &array->braces : &array->parentheses;
        *depth -= *depth > 0;
    } else if (array->braces > 0 && !is_blank(c) && c != ',' && c != '/' && c != '\\') {
        return problem_set(array->problem,
                           _("the character %s stands in this array; keep only its bytes"),
                           character_name(c).text);
    }
    return true;
}

static bool take_character(struct c_array *array, char c)
{
    char previous = array->previous;
    array->previous = c;
    if (array->state == IN_CODE)
        return take_code(array, previous, c);
    if (array->state == IN_COMMENT ? previous == '*' && c == '/' : c == '\n') {
        array->state = IN_CODE;
        array->previous = ' ';
    }
    return true;
}

/* A word that nothing ends may be cut short, and is left out. */
static bool take_line(struct c_array *array, const struct line *line)
{
    for (size_t i = 0; i < line->length; i++)
        if (!take_character(array, line->text[i]))
            return false;
    return !line->has_break || take_character(array, '\n');
}

bool is_c_array(struct reading *reading)
{
    struct lines preview = lines_preview(&reading->lines);
    struct c_array trial = {NULL, reading->problem, .state = IN_CODE};
    bool goes_on = memchr(preview.at, '{', (size_t)(preview.end - preview.at));
    while (goes_on && trial.numbers == 0 && lines_take(&preview, &reading->line))
        goes_on = take_line(&trial, &reading->line);
    return trial.numbers > 0 && trial.bare_bytes < 8;
}

bool read_c_array(struct reading *reading)
{
    struct c_array array = {&reading->sink, reading->problem, .state = IN_CODE};
    reading->capture->format = FORMAT_C_ARRAY;
    while (!reading->sink.is_closed && lines_take(&reading->lines, &reading->line))
        if (!take_line(&array, &reading->line))
            return reading_place(reading);
    return true;
}
