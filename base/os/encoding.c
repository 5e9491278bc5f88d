#include "encoding.h"

#include "bytes.h"
#include "charset.h"
#include "locales.h"
#include "text_guess.h"

#include <stdlib.h>
#include <string.h>

bool stray_byte_at(const char *text, uint8_t *byte)
{
    const uint8_t *bytes = (const uint8_t *)text;
    if (bytes[0] != 0xED || (bytes[1] | 1) != 0xB3 || (bytes[2] & 0xC0) != 0x80)
        return false;
    *byte = (uint8_t)(bytes[1] << 6 | (bytes[2] & 0x3F));
    return true;
}

static void move_on(struct transcoding *text, size_t taken, const uint8_t *bytes, size_t given)
{
    memcpy(text->out, bytes, given);
    *text = (struct transcoding){text->in + taken, text->left - taken, text->out + given,
                                 text->room - given};
}

/* These two deal with what cannot be converted. */
static void take_stray_byte(struct transcoding *text)
{
    uint8_t byte = (uint8_t)*text->in;
    const uint8_t stray[STRAY_BYTE_LENGTH] = {0xED, (uint8_t)(0xB0 | byte >> 6),
                                              (uint8_t)(0x80 | (byte & 0x3F))};
    move_on(text, 1, stray, sizeof stray);
}

static void give_substitute(struct transcoding *text)
{
    uint8_t byte = '?';
    size_t taken = 1;
    stray_byte_at(text->in, &byte);
    while ((text->in[taken] & 0xC0) == 0x80)
        taken++;
    move_on(text, taken, &byte, 1);
}

/* With no `mend`, NULL for a text that needs it. */
static char *convert(const char *text, enum charset from, enum charset to,
                     void (*mend)(struct transcoding *text))
{
    size_t room = STRAY_BYTE_LENGTH * strlen(text); /* nothing grows more */
    char *converted = memory_new(room + 1);
    struct transcoding rest = {text, strlen(text), converted, room};
    while (!charset_convert(from, to, &rest) && rest.left > 0) {
        if (!mend) {
            free(converted);
            return NULL;
        }
        mend(&rest);
    }
    return converted;
}

/* Names go by GB 18030, which holds GBK and every other character. */
char *text_from_system(const char *text)
{
    return locale_charset() == CHARSET_UTF8
               ? string_copy(text)
               : convert(text, CHARSET_GB18030, CHARSET_UTF8, take_stray_byte);
}

char *text_to_system(const char *text)
{
    return locale_charset() == CHARSET_UTF8
               ? string_copy(text)
               : convert(text, CHARSET_UTF8, CHARSET_GB18030, give_substitute);
}

char *text_from_program(const char *text)
{
    char *as_utf8 = convert(text, CHARSET_UTF8, CHARSET_UTF8, NULL);
    if (as_utf8 && !utf8_is_likely_gbk(as_utf8))
        return as_utf8;
    free(as_utf8);
    return text_from_system(text);
}

char *text_to_console(const char *text)
{
    enum charset charset = locale_charset();
    return charset == CHARSET_UTF8 ? string_copy(text)
                                   : convert(text, CHARSET_UTF8, charset, give_substitute);
}
