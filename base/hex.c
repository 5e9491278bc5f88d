#include "hex.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { EXCERPT_BYTES = 24 };

char *hex_encode(const uint8_t *bytes, size_t length, char *out)
{
    static const char digits[] = "0123456789ABCDEF";
    for (size_t i = 0; i < length; i++) {
        *out++ = digits[bytes[i] >> 4];
        *out++ = digits[bytes[i] & 0x0F];
    }
    *out = '\0';
    return out;
}

int hex_digit(int character)
{
    if (character >= '0' && character <= '9')
        return character - '0';
    if (character >= 'A' && character <= 'F')
        return character - 'A' + 10;
    if (character >= 'a' && character <= 'f')
        return character - 'a' + 10;
    return -1;
}

bool hex_decode(const char *text, uint8_t *out, size_t capacity, size_t *length)
{
    *length = 0;
    while (*text) {
        if (*text == ' ' || *text == '\t' || *text == ':') {
            text++;
            continue;
        }
        int high = hex_digit(text[0]);
        int low = hex_digit(text[1]);
        if (high < 0 || low < 0)
            return false;
        if (*length < capacity)
            out[*length] = (uint8_t)(high << 4 | low);
        ++*length;
        text += 2;
    }
    return true;
}

struct hex_excerpt hex_excerpt(const uint8_t *bytes, size_t length)
{
    struct hex_excerpt excerpt = {""};
    if (length == 0)
        message_copy(excerpt.text, sizeof excerpt.text, _("no data"));
    else
        hex_encode(bytes, size_min(length, EXCERPT_BYTES), excerpt.text);
    if (length > EXCERPT_BYTES)
        string_append(excerpt.text, sizeof excerpt.text, _("... (%zu bytes)"), length);
    return excerpt;
}

bool hex_read_exactly(const char *value, uint8_t *out, size_t length, const char *what,
                      struct problem *problem)
{
    size_t found = 0;
    if (strncasecmp(value, "0x", 2) == 0)
        value += 2;
    char *digits = string_format("%.*s", (int)strcspn(value, ";#"), value);
    size_t text_length = strlen(digits);
    bool is_hex = hex_decode(digits, out, length, &found);
    bytes_wipe(digits, text_length);
    free(digits);
    if (!is_hex)
        return problem_set(problem, _("%s is not whole bytes in hex; write %zu hex digits"), what,
                           2 * length);
    return found == length ||
           problem_set(problem, _("%s has %zu hex digits; write %zu"), what, 2 * found, 2 * length);
}
