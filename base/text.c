#include "text.h"

#include "files.h"
#include "os/charset.h"
#include "os/encoding.h"
#include "text_guess.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char utf8_bom[] = "\xEF\xBB\xBF";

static size_t count_lines(const char *text)
{
    size_t lines = 1;
    for (; *text; text++)
        lines += *text == '\n' || (*text == '\r' && text[1] != '\n');
    return lines;
}

/*
 * NULL if the bytes are not in that encoding, or hold a NUL. `*bad_line` then rises to the line
 * where they stop being text.
 */
static char *convert(enum charset charset, const uint8_t *bytes, size_t length, size_t *bad_line)
{
    char *text = memory_new(2 * length + 1);
    struct transcoding rest = {(const char *)bytes, length, text, 2 * length};
    if (charset_convert(charset, CHARSET_UTF8, &rest) && text + strlen(text) == rest.out)
        return text;
    if (count_lines(text) > *bad_line)
        *bad_line = count_lines(text);
    bytes_wipe(text, (size_t)(rest.out - text));
    free(text);
    return NULL;
}

/* Without a BOM, UTF-16 shows by the zero half of its ASCII characters. */
static enum charset unicode_form(const uint8_t *bytes, size_t length)
{
    if (length >= 2 && be16_get(bytes) == 0xFFFE)
        return CHARSET_UTF16LE;
    if (length >= 2 && be16_get(bytes) == 0xFEFF)
        return CHARSET_UTF16BE;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < length; i++)
        zeros[i % 2] += bytes[i] == 0;
    if (zeros[0] + zeros[1] <= length / 8)
        return CHARSET_UTF8;
    return zeros[1] > zeros[0] ? CHARSET_UTF16LE : CHARSET_UTF16BE;
}

static void drop_boms_and_returns(char *text)
{
    char *out = text;
    for (const char *in = text; *in; in++) {
        if (*in == utf8_bom[0] && strncmp(in, utf8_bom, 3) == 0)
            in += 2;
        else if (*in != '\r')
            *out++ = *in;
        else if (in[1] != '\n')
            *out++ = '\n';
    }
    memset(out, 0, strlen(out));
}

char *text_decode(const uint8_t *bytes, size_t length, struct problem *problem)
{
    enum charset form = unicode_form(bytes, length);
    bool is_marked = form != CHARSET_UTF8 || (length >= 3 && memcmp(bytes, utf8_bom, 3) == 0);
    size_t bad_line = 1;
    char *text = convert(form, bytes, length, &bad_line);
    if (text && !is_marked && utf8_is_likely_gbk(text)) {
        bytes_wipe(text, strlen(text));
        free(text);
        text = NULL;
    }
    if (!text && !is_marked)
        text = convert(CHARSET_GB18030, bytes, length, &bad_line);
    if (text)
        drop_boms_and_returns(text);
    else
        problem_set(problem,
                    _("this is not text in UTF-8, UTF-16 or GBK (see line %zu); save it as UTF-8"),
                    bad_line);
    return text;
}

char *text_read_file(const char *path, size_t limit, struct problem *problem)
{
    size_t length = 0;
    uint8_t *bytes = file_read(path, limit, &length, problem);
    if (!bytes)
        return NULL;
    char *text = text_decode(bytes, length, problem);
    if (!text)
        problem_prefix(problem, _("%s: "), path);
    bytes_wipe(bytes, length);
    free(bytes);
    return text;
}

size_t text_to_gb18030(const char *text, uint8_t *out, size_t capacity)
{
    struct transcoding rest = {text, strlen(text), .room = capacity};
    rest.out = (char *)out;
    charset_convert(CHARSET_UTF8, CHARSET_GB18030, &rest);
    return capacity - rest.room;
}

char *text_from_gb18030(const uint8_t *bytes, size_t length)
{
    length = strnlen((const char *)bytes, length);
    char *text = convert(CHARSET_GB18030, bytes, length, &(size_t){0});
    if (!text)
        text = memcpy(memory_new(length + 1), bytes, length);
    for (char *end = strchr(text, '\n'); end; end = strchr(end, '\n'))
        *end = ' ';
    char *printable = text_printable(text);
    free(text);
    return printable;
}

char *text_trim(char *text)
{
    size_t length = strlen(text);
    while (length > 0 && (text[length - 1] == ' ' || text[length - 1] == '\t'))
        text[--length] = '\0';
    return text + strspn(text, " \t");
}

/* A full-width semicolon starts a comment even with no space before it. */
static const char *narrow_form(const char *text, size_t *length)
{
    static const char *const pairs[][2] = {
        {"＝", "="}, {"；", " ;"}, {"＃", "#"},  {"［", "["},     {"］", "]"},
        {"：", ":"}, {"“", "\""},  {"”", "\""},  {"\u3000", " "}, {"\u00A0", " "},
        {"‘", "'"},  {"’", "'"},   {"＂", "\""}, {"\u200B", ""},
    };
    for (size_t i = 0; i < COUNT_OF(pairs) && (uint8_t)*text >= 0x80; i++) {
        *length = strlen(pairs[i][0]);
        if (strncmp(text, pairs[i][0], *length) == 0)
            return pairs[i][1];
    }
    *length = 1;
    return NULL;
}

bool line_reader_take(struct line_reader *reader, char *line, size_t most, struct problem *problem)
{
    const char *end = reader->rest + strcspn(reader->rest, "\n");
    reader->number++;
    if ((size_t)(end - reader->rest) > most)
        return problem_set(problem, _("the line is over the limit of %d bytes"), LINE_LIMIT);
    for (size_t length = 0; reader->rest < end; reader->rest += length) {
        const char *narrow = narrow_form(reader->rest, &length);
        if (narrow)
            line = string_put(line, narrow);
        else
            *line++ = *reader->rest;
    }
    *line = '\0';
    reader->rest += *end == '\n';
    return true;
}

/* The ASCII character for the three bytes at `text`, or 0. */
static char ascii_twin(const char *text)
{
    static const char *const pairs[][2] = {{"【", "["}, {"】", "]"}, {"《", "<"},
                                           {"》", ">"}, {"。", "."}, {"、", ","}};
    const uint8_t *bytes = (const uint8_t *)text;
    if (bytes[0] == 0xEF && bytes[1] == 0xBC && bytes[2] >= 0x81 && bytes[2] <= 0xBF)
        return (char)('!' + bytes[2] - 0x81); /* U+FF01 to U+FF3F */
    if (bytes[0] == 0xEF && bytes[1] == 0xBD && bytes[2] >= 0x80 && bytes[2] <= 0x9E)
        return (char)('`' + bytes[2] - 0x80); /* U+FF40 to U+FF5E */
    for (size_t i = 0; i < COUNT_OF(pairs) && bytes[0] >= 0x80; i++)
        if (strncmp(text, pairs[i][0], 3) == 0)
            return pairs[i][1][0];
    return '\0';
}

char *text_narrow(char *text)
{
    char *out = text;
    for (const char *in = text; *in; out++) {
        char twin = ascii_twin(in);
        *out = (char)(twin ? twin : *in);
        in += twin ? 3 : 1;
    }
    memset(out, 0, strlen(out));
    return text;
}

/* The length of the character at `text` if a terminal and XML can both take it, or else 0. */
static size_t printable_length(const uint8_t *text, uint32_t *character)
{
    static const uint32_t least[] = {0, 0, 0xA0, 0x800, 0x10000};
    *character = text[0];
    if (text[0] < 0x80)
        return text[0] == '\n' || (text[0] >= 0x20 && text[0] != 0x7F);
    if (text[0] < 0xC0 || text[0] > 0xF4)
        return 0;
    size_t length = 2 + (size_t)(text[0] >= 0xE0) + (size_t)(text[0] >= 0xF0);
    uint32_t code = text[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3FU);
    }
    *character = code;
    bool is_character =
        code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) && (code | 1) != 0xFFFF;
    return code >= least[length] && is_character ? length : 0;
}

/* It shows nothing itself, but may turn round, break or hide the text about it. */
static bool is_invisible(uint32_t code)
{
    static const uint32_t ranges[][2] = {
        {0x00AD, 0x00AD},   {0x034F, 0x034F},   {0x061C, 0x061C}, {0x115F, 0x1160},
        {0x200B, 0x200F},   {0x2028, 0x202E},   {0x2060, 0x206F}, {0x3164, 0x3164},
        {0xFEFF, 0xFEFF},   {0xFFA0, 0xFFA0},   {0xFFF9, 0xFFFB}, {0x1BCA0, 0x1BCA3},
        {0x1D173, 0x1D17A}, {0xE0000, 0xE007F},
    };
    for (size_t i = 0; i < COUNT_OF(ranges) && code >= ranges[i][0]; i++)
        if (code <= ranges[i][1])
            return true;
    return false;
}

static char *escape(const char *text, bool keeps_controls)
{
    enum { ESCAPE_LENGTH = 4 }; /* the most that a byte grows to */
    char *copy = memory_new(ESCAPE_LENGTH * strlen(text) + 1);
    char *out = copy;
    for (const uint8_t *in = (const uint8_t *)text; *in;) {
        uint32_t code = 0;
        size_t length = printable_length(in, &code);
        uint8_t byte = *in;
        if (length == 0 && keeps_controls) {
            *out++ = (char)*in++;
        } else if (length == 0) {
            in += stray_byte_at((const char *)in, &byte) ? STRAY_BYTE_LENGTH : 1;
            out += snprintf(out, ESCAPE_LENGTH + 1, "\\x%02X", byte);
        } else if (is_invisible(code)) {
            in += length;
            out += snprintf(out, ESCAPE_LENGTH * length + 1, code > 0xFFFF ? "\\U%08X" : "\\u%04X",
                            (unsigned)code);
        } else {
            for (; length > 0; length--)
                *out++ = (char)*in++;
        }
    }
    return copy;
}

char *text_visible(const char *text)
{
    return escape(text, true);
}

char *text_printable_in(enum language language, const char *text)
{
    char *version = message_has_versions(text) ? message_in(language, text) : NULL;
    char *printable = escape(version ? version : text, false);
    free(version);
    return printable;
}

char *text_printable(const char *text)
{
    return text_printable_in(language_chosen(), text);
}

/* Levenshtein's distance over the first characters, whatever their case. */
static size_t edit_distance(const char *a, const char *b)
{
    enum { LONGEST = 64 };
    size_t width = strnlen(b, LONGEST);
    size_t row[LONGEST + 1];
    for (size_t j = 0; j <= LONGEST; j++)
        row[j] = j;
    for (size_t i = 0; i < LONGEST && a[i]; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 0; j < width; j++) {
            size_t changed = diagonal + (tolower((uint8_t)a[i]) != tolower((uint8_t)b[j]));
            diagonal = row[j + 1];
            row[j + 1] = size_min(changed, size_min(row[j], diagonal) + 1);
        }
    }
    return row[width];
}

void nearest_name_offer(struct nearest_name *nearest, const char *name)
{
    size_t distance = edit_distance(nearest->word, name);
    if (!nearest->name || distance < nearest->distance) {
        nearest->name = name;
        nearest->distance = distance;
    }
}
