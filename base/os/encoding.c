#include "encoding.h"

#include "bytes.h"
#include "environment.h"

#include <ctype.h>
#include <iconv.h>
#include <string.h>

/* It holds the others, and every character. */
static const char widest[] = "GB18030";

/* NULL for UTF-8, and for any encoding that is not Chinese. */
static const char *locale_encoding(void)
{
    static const char *const known[][2] = {
        {"gbk", "GBK"}, {"gb2312", "GBK"}, {"cp936", "GBK"}, {"euccn", "GBK"}, {"gb18030", widest},
    };
    char name[16] = "";
    size_t length = 0;
    for (const char *in = strchr(locale_for_text(), '.'); in && *in && *in != '@'; in++)
        if (isalnum((uint8_t)*in) && length < sizeof name - 1)
            name[length++] = (char)tolower((uint8_t)*in);
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (strcmp(name, known[i][0]) == 0)
            return known[i][1];
    return NULL;
}

bool stray_byte_at(const char *text, uint8_t *byte)
{
    const uint8_t *bytes = (const uint8_t *)text;
    if (bytes[0] != 0xED || (bytes[1] | 1) != 0xB3 || (bytes[2] & 0xC0) != 0x80)
        return false;
    *byte = (uint8_t)(bytes[1] << 6 | (bytes[2] & 0x3F));
    return true;
}

/* These two deal with what iconv refuses, and move both places on. */
static void take_stray_byte(char **in, char **out)
{
    uint8_t byte = (uint8_t) * *in;
    const uint8_t stray[STRAY_BYTE_LENGTH] = {0xED, (uint8_t)(0xB0 | byte >> 6),
                                              (uint8_t)(0x80 | (byte & 0x3F))};
    memcpy(*out, stray, sizeof stray);
    *in += 1;
    *out += sizeof stray;
}

static void give_substitute(char **in, char **out)
{
    uint8_t byte = '?';
    stray_byte_at(*in, &byte);
    **out = (char)byte;
    *out += 1;
    do
        *in += 1;
    while ((**in & 0xC0) == 0x80);
}

static char *convert(const char *text, const char *from, const char *to,
                     void (*mend)(char **in, char **out))
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1)
        return string_copy(text);
    size_t left = strlen(text);
    size_t size = STRAY_BYTE_LENGTH * left; /* nothing grows more */
    size_t room = size;
    char *converted = memory_new(size + 1);
    char *in = (char *)text;
    char *out = converted;
    while (iconv(converter, &in, &left, &out, &room) == (size_t)-1 && left > 0) {
        mend(&in, &out);
        left = strlen(in);
        room = size - (size_t)(out - converted);
    }
    iconv_close(converter);
    return converted;
}

char *text_from_system(const char *text)
{
    return locale_encoding() ? convert(text, widest, "UTF-8", take_stray_byte) : string_copy(text);
}

char *text_to_system(const char *text)
{
    return locale_encoding() ? convert(text, "UTF-8", widest, give_substitute) : string_copy(text);
}

char *text_to_console(const char *text)
{
    const char *encoding = locale_encoding();
    return encoding ? convert(text, "UTF-8", encoding, give_substitute) : string_copy(text);
}

void arguments_decode(int argc, char **argv)
{
    for (int i = 0; i < argc && locale_encoding(); i++)
        argv[i] = text_from_system(argv[i]);
}
