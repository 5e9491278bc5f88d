#include "script_words.h"

#include "hex.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

size_t leading_word(const char *text, const char *const *words)
{
    for (; *words; words++)
        if (tolower((uint8_t)*text) == (uint8_t)(*words)[0] &&
            strncasecmp(text, *words, strlen(*words)) == 0)
            return strlen(*words);
    return 0;
}

void blank_characters(char *text, const char *characters)
{
    for (char *at = strpbrk(text, characters); at; at = strpbrk(at, characters))
        *at = ' ';
}

void blank_hex_prefixes(char *text)
{
    for (char *at = text; *at; at++) {
        if ((at > text && isalnum((uint8_t)at[-1])) || strncasecmp(at, "0x", 2) != 0 ||
            hex_digit(at[2]) < 0)
            continue;
        at[0] = ' ';
        at[1] = isalnum((uint8_t)at[3]) ? ' ' : '0';
    }
}

char *last_word(const char *text, const char *end)
{
    while (end > text && strchr(" ,", end[-1]))
        end--;
    while (end > text && !strchr(" ,", end[-1]))
        end--;
    return (char *)end;
}

bool looks_like_status(const char *digits)
{
    return digits[0] == '9' || (digits[0] == '6' && digits[1] != '0');
}
