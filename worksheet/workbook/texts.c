#include "texts.h"

#include "hex.h"

#include <stdlib.h>
#include <string.h>

enum { ESCAPE_LENGTH = sizeof "_xHHHH_" - 1 };

void *room_for_next(void *items, size_t count, size_t size)
{
    bool is_full = (count & (count - 1)) == 0;
    return is_full ? memory_resize(items, count ? 2 * count : 1, size) : items;
}

const char *texts_at(const struct texts *texts, uint32_t offset)
{
    return offset ? texts->block + offset : "";
}

void texts_append(struct texts *texts, const char *text, size_t length)
{
    if (texts->used == 0)
        texts->used = texts->open = 1;
    if (texts->used + length >= texts->room) {
        texts->room = 2 * (texts->used + length);
        texts->block = memory_resize(texts->block, texts->room, 1);
    }
    memcpy(texts->block + texts->used, text, length);
    texts->used += length;
    texts->block[texts->used] = '\0';
}

void texts_gather(struct texts *texts, const struct element *element, const char *text,
                  size_t length)
{
    if (element_is(element, "si", "t") || element_is(element, "is", "t") ||
        element_is(element, "r", "t"))
        texts_append(texts, text, length);
}

/* The UTF-16 unit that an escape at `text` stands for, or 0. */
static uint32_t escaped_unit(const char *text)
{
    uint32_t unit = 0;
    if (text[0] != '_' || text[1] != 'x')
        return 0;
    for (size_t i = 2; i < ESCAPE_LENGTH - 1; i++) {
        if (hex_digit(text[i]) < 0)
            return 0;
        unit = unit << 4 | (uint32_t)hex_digit(text[i]);
    }
    return text[ESCAPE_LENGTH - 1] == '_' ? unit : 0;
}

/* The character of one escape or of a pair; or 0, as for half a pair. */
static uint32_t escaped_character(const char *text)
{
    uint32_t first = escaped_unit(text);
    if (first < 0xD800 || first > 0xDFFF)
        return first;
    uint32_t second = escaped_unit(text + ESCAPE_LENGTH);
    if (first >= 0xDC00 || second < 0xDC00 || second > 0xDFFF)
        return 0;
    return 0x10000 + ((first & 0x3FF) << 10 | (second & 0x3FF));
}

static char *put_utf8(char *out, uint32_t code)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(leads[more] | code >> 6 * more);
    while (more-- > 0)
        *out++ = (char)(0x80 | (code >> 6 * more & 0x3F));
    return out;
}

/* Lines end in LF alone, as in a decoded file. */
static char *unescape(char *text)
{
    char *out = text;
    while (*text) {
        uint32_t code = escaped_character(text);
        if (code)
            out = put_utf8(out, code);
        else
            *out++ = *text;
        text += !code ? 1 : code > 0xFFFF ? 2 * ESCAPE_LENGTH : ESCAPE_LENGTH;
        if (out[-1] == '\r' && *text == '\n')
            out--;
        else if (out[-1] == '\r')
            out[-1] = '\n';
    }
    *out = '\0';
    return out;
}

uint32_t texts_finish(struct texts *texts)
{
    size_t start = texts->open;
    if (texts->used == start)
        return 0;
    texts->used = texts->open = (size_t)(unescape(texts->block + start) + 1 - texts->block);
    return (uint32_t)start;
}

static void gather_shared(void *context, const struct element *element, const char *text,
                          size_t length)
{
    texts_gather(context, element, text, length);
}

static bool close_shared(void *context, const struct element *element)
{
    struct texts *texts = context;
    if (element_is(element, "sst", "si")) {
        texts->shared = room_for_next(texts->shared, texts->shared_count, sizeof *texts->shared);
        texts->shared[texts->shared_count++] = texts_finish(texts);
    }
    return true;
}

bool texts_read_shared(struct texts *texts, struct package *package, const char *part,
                       struct problem *problem)
{
    static const struct part_visitor visitor = {.close = close_shared, .text = gather_shared};
    bool read = package_read(package, part, &visitor, texts, problem);
    texts_finish(texts);
    return read;
}

void texts_free(struct texts *texts)
{
    free(texts->block);
    free(texts->shared);
}
