#include "log_lines.h"

#include <ctype.h>
#include <string.h>

enum { ESCAPE = 0x1B, BYTE_ORDER_MARK = 0xFEFF, FIRST_BYTES = 256 };

void log_lines_start(struct log_lines *lines, FILE *file)
{
    uint8_t first[FIRST_BYTES] = {0};
    size_t zeros[2] = {0, 0};
    *lines = (struct log_lines){.file = file};
    size_t length = fseek(file, 0, SEEK_SET) == 0 ? fread(first, 1, sizeof first, file) : 0;
    for (size_t i = 0; i < length; i++)
        zeros[i % 2] += first[i] == 0;
    if (be16_get(first) == BYTE_ORDER_MARK || zeros[0] > zeros[1] + length / 8)
        lines->encoding = IN_UTF16_BE;
    else if (be16_get(first) == 0xFFFE || zeros[1] > zeros[0] + length / 8)
        lines->encoding = IN_UTF16_LE;
    fseek(file, 0, SEEK_SET);
}

static int take_unit(struct log_lines *lines)
{
    int first = getc(lines->file);
    if (first == EOF || lines->encoding == IN_BYTES)
        return first;
    int second = getc(lines->file);
    if (second == EOF)
        return EOF;
    return lines->encoding == IN_UTF16_LE ? second << 8 | first : first << 8 | second;
}

/* Logs that were joined have a byte order mark at the start of each. */
static void tidy(char *text)
{
    const char *in = text_after(text, "\xEF\xBB\xBF");
    char *out = text;
    for (in = in ? in : text; *in; in++) {
        size_t digits = in[0] == ESCAPE && in[1] == '[' ? strspn(in + 2, "0123456789;") : 0;
        if (in[0] == ESCAPE && in[1] == '[' && isalpha((uint8_t)in[2 + digits]))
            in += 2 + digits;
        else if (text_after(in, "\xC2\xA0")) /* a no-break space, from a web page or a mail */
            continue;
        else if (*in == '\t' || *in == '\xA0')
            *out++ = ' ';
        else
            *out++ = (char)(*in >= ' ' && *in <= '~' ? *in : '?');
    }
    *out = '\0';
    const char *trimmed = text_trim(text);
    memmove(text, trimmed, strlen(trimmed) + 1);
}

bool log_lines_take(struct log_lines *lines)
{
    size_t length = 0;
    int unit = take_unit(lines);
    if (unit == '\n' && lines->follows_return)
        unit = take_unit(lines);
    if (unit == EOF)
        return false;
    lines->is_too_long = false;
    for (; unit != EOF && unit != '\n' && unit != '\r'; unit = take_unit(lines)) {
        if (length == LINE_LIMIT)
            lines->is_too_long = true;
        else if (unit != BYTE_ORDER_MARK)
            lines->text[length++] = (char)(unit == 0 || unit > UINT8_MAX ? '?' : unit);
    }
    lines->text[length] = '\0';
    tidy(lines->text);
    lines->number++;
    lines->is_ended = unit != EOF;
    lines->follows_return = unit == '\r';
    return true;
}

const char *text_after(const char *text, const char *start)
{
    size_t length = strlen(start);
    return strncmp(text, start, length) == 0 ? text + length : NULL;
}
