/* A character at a time, as Windows does not say where a conversion stopped. */
#include "os/charset.h"

#include <pthread.h>
#include <stdint.h>
#include <string.h>
#include <windows.h>

enum { CP_GBK = 936, CP_GB18030 = 54936, LONGEST_CHARACTER = 4 };

struct character {
    wchar_t units[2];
    int count; /* 0 for what is no character */
};

static bool has_gb18030;

static void look_for_gb18030(void)
{
    has_gb18030 = IsValidCodePage(CP_GB18030);
}

/* Wine has no GB 18030, and is slow to say so. GBK is all of it but the rarest characters. */
static UINT code_page(enum charset charset)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (charset != CHARSET_GB18030)
        return charset == CHARSET_UTF8 ? CP_UTF8 : CP_GBK;
    pthread_once(&once, look_for_gb18030);
    return has_gb18030 ? CP_GB18030 : CP_GBK;
}

static bool is_utf16(enum charset charset)
{
    return charset == CHARSET_UTF16LE || charset == CHARSET_UTF16BE;
}

static wchar_t unit_at(enum charset charset, const uint8_t *in)
{
    return (wchar_t)(charset == CHARSET_UTF16LE ? in[1] << 8 | in[0] : in[0] << 8 | in[1]);
}

/* The length that its start announces. 0 if no character starts so. */
static size_t character_length(enum charset charset, const uint8_t *in, size_t left)
{
    if (is_utf16(charset))
        return left >= 2 && IS_HIGH_SURROGATE(unit_at(charset, in)) ? 4 : 2;
    if (in[0] < 0x80)
        return 1;
    if (charset == CHARSET_UTF8)
        return 2 + (size_t)(in[0] >= 0xE0) + (size_t)(in[0] >= 0xF0);
    if (in[0] == 0x80 || in[0] == 0xFF || left < 2)
        return 0;
    return in[1] >= '0' && in[1] <= '9' ? 4 : 2;
}

static struct character decode(enum charset charset, const uint8_t *in, size_t length)
{
    struct character character = {{0, 0}, 0};
    if (!is_utf16(charset)) {
        character.count = MultiByteToWideChar(code_page(charset), MB_ERR_INVALID_CHARS,
                                              (const char *)in, (int)length, character.units, 2);
        return character;
    }
    for (size_t at = 0; at < length; at += 2)
        character.units[character.count++] = unit_at(charset, in + at);
    return character;
}

/* Returns the length, or 0. */
static size_t encode(enum charset charset, struct character character, char *out)
{
    UINT page = code_page(charset);
    BOOL is_lacking = FALSE;
    if (character.count == 0)
        return 0;
    int length = WideCharToMultiByte(
        page, page == CP_GBK ? WC_NO_BEST_FIT_CHARS : WC_ERR_INVALID_CHARS, character.units,
        character.count, out, LONGEST_CHARACTER, NULL, page == CP_GBK ? &is_lacking : NULL);
    return is_lacking ? 0 : (size_t)length;
}

bool charset_convert(enum charset from, enum charset to, struct transcoding *text)
{
    while (text->left > 0) {
        const uint8_t *in = (const uint8_t *)text->in;
        size_t taken = character_length(from, in, text->left);
        if (taken == 0 || taken > text->left)
            return false;
        char bytes[LONGEST_CHARACTER] = {*text->in};
        size_t given = taken == 1 ? 1 : encode(to, decode(from, in, taken), bytes);
        if (given == 0 || given > text->room)
            return false;
        memcpy(text->out, bytes, given);
        *text = (struct transcoding){text->in + taken, text->left - taken, text->out + given,
                                     text->room - given};
    }
    return true;
}
