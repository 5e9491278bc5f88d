#include "columns.h"

#include "message.h"

#include <stdlib.h>
#include <string.h>

/* What a byte adds. Characters from U+3000 on, whose first byte is E3 or more, count as wide. */
static int columns_of(char c)
{
    unsigned char byte = (unsigned char)c;
    return (byte & 0xC0) == 0x80 ? 0 : byte >= 0xE3 ? 2 : 1;
}

int columns_padding(const char *text, int columns)
{
    char *version = message_in(language_chosen(), text);
    for (const char *c = version; *c; c++)
        columns -= columns_of(*c);
    free(version);
    return (int)strlen(text) + (columns > 0 ? columns : 0);
}

size_t columns_fitting(const char *text, int columns)
{
    size_t length = 0;
    for (; text[length] && columns_of(text[length]) <= columns; length++)
        columns -= columns_of(text[length]);
    return length;
}
