#include "source.h"

#include <string.h>

enum { BYTE_ORDER_MARK = 0xFEFF };

bool source_advance(struct source *source)
{
    source->length = fread(source->bytes, 1, HEAD_BYTES, source->file);
    return source->length > 0;
}

static unsigned unit_at(const uint8_t *bytes, enum text_encoding encoding)
{
    return encoding == ENCODING_UTF16_BE ? be16_get(bytes) : (unsigned)bytes[1] << 8 | bytes[0];
}

/* Of random bytes, one pair in 670 is a character of ASCII. */
static bool is_in(const struct source *source, enum text_encoding encoding)
{
    size_t units = size_min(source->length / 2, 2048);
    size_t ascii = 0;
    for (size_t i = 0; i < units; i++) {
        unsigned unit = unit_at(source->bytes + 2 * i, encoding);
        ascii += unit < 0x7F && (unit > ' ' || is_blank((char)unit));
    }
    if (units > 0 && unit_at(source->bytes, encoding) == BYTE_ORDER_MARK)
        return units == 1 || (ascii >= 2 && 32 * ascii >= units);
    return units > 0 && 4 * ascii >= 3 * units;
}

/* Only ASCII means anything, so surrogates need not be joined. */
static char *put_utf8(char *out, unsigned unit)
{
    if (unit >= 0x800) {
        *out++ = (char)(0xE0 | unit >> 12);
        *out++ = (char)(0x80 | (unit >> 6 & 0x3F));
    } else if (unit >= 0x80) {
        *out++ = (char)(0xC0 | unit >> 6);
    }
    *out++ = (char)(unit < 0x80 ? unit : 0x80 | (unit & 0x3F));
    return out;
}

/* Puts the source's bytes behind the text that is not yet taken. */
static void append_bytes(struct lines *lines)
{
    struct source *source = lines->source;
    size_t kept = (size_t)(lines->end - lines->at);
    char *out = (char *)memmove(source->text, lines->at, kept) + kept;
    if (source->encoding == ENCODING_BYTES)
        out = (char *)memcpy(out, source->bytes, source->length) + source->length;
    else
        for (size_t i = 0; i + 2 <= source->length; i += 2)
            if (unit_at(source->bytes + i, source->encoding) != BYTE_ORDER_MARK)
                out = put_utf8(out, unit_at(source->bytes + i, source->encoding));
    lines->at = source->text;
    lines->end = out;
    lines->holds_the_rest = source->length < HEAD_BYTES;
}

struct lines lines_start(struct source *source)
{
    struct lines lines = {source, source->text, source->text, .breaks = 0};
    source->encoding = is_in(source, ENCODING_UTF16_LE)   ? ENCODING_UTF16_LE
                       : is_in(source, ENCODING_UTF16_BE) ? ENCODING_UTF16_BE
                                                          : ENCODING_BYTES;
    append_bytes(&lines);
    return lines;
}

struct lines lines_preview(const struct lines *lines)
{
    struct lines preview = *lines;
    preview.source = NULL;
    return preview;
}

/* After the last space or comma, or else at an even length. */
static size_t piece_length(const char *text)
{
    for (size_t length = LONGEST_PIECE; length > 0; length--)
        if (is_blank(text[length - 1]) || strchr(",;:-", text[length - 1]))
            return length;
    return LONGEST_PIECE;
}

static bool is_used_up(const struct lines *lines)
{
    const char *at = lines->at;
    while (lines->holds_the_rest && at < lines->end && is_blank(*at))
        at++;
    return lines->holds_the_rest && at == lines->end;
}

static size_t length_to_break(const char *text, size_t most)
{
    const char *feed = memchr(text, '\n', most);
    size_t length = feed ? (size_t)(feed - text) : most;
    const char *carriage_return = memchr(text, '\r', length);
    return carriage_return ? (size_t)(carriage_return - text) : length;
}

bool lines_take(struct lines *lines, struct line *line)
{
    while (lines->source && !lines->holds_the_rest &&
           (size_t)(lines->end - lines->at) < 2 * (size_t)LONGEST_PIECE) {
        source_advance(lines->source);
        append_bytes(lines);
    }
    /* Files that were joined have a byte order mark at the start of each. */
    if (lines->end - lines->at >= 3 && memcmp(lines->at, "\xEF\xBB\xBF", 3) == 0)
        lines->at += 3;
    size_t left = (size_t)(lines->end - lines->at);
    size_t length = length_to_break(lines->at, size_min(left, LONGEST_PIECE + 1));
    if (left == 0 || (length == left && !lines->holds_the_rest))
        return false;
    bool goes_on = length > LONGEST_PIECE;
    *line = (struct line){lines->at, goes_on ? piece_length(lines->at) : length, lines->breaks + 1,
                          .is_piece = goes_on || lines->is_within_line,
                          .has_break = !goes_on && length < left};
    lines->at += line->length;
    if (line->has_break) {
        lines->at += length + 1 < left && memcmp(lines->at, "\r\n", 2) == 0 ? 2 : 1;
        lines->breaks++;
    }
    lines->is_within_line = goes_on;
    line->is_last = (line->length > 0 || lines->at == lines->end) && is_used_up(lines);
    return true;
}
