#include "cells.h"

#include "text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The blank or mark that the text's first character stands for, or else its first byte. */
static char fold_first(const char *text, size_t *length)
{
    static const char *const pairs[][2] = {
        {"\t", " "},     {"\n", " "},     {"\u00A0", " "}, {"\u2009", " "}, {"\u200B", " "},
        {"\u202F", " "}, {"\u3000", " "}, {"\u2212", "-"}, {"\u2013", "-"}, {"\u2014", "-"},
        {"\u2019", "'"}, {"、", ";"}, /* it lists numbers, and is no decimal comma */
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        *length = strlen(pairs[i][0]);
        if (strncmp(text, pairs[i][0], *length) == 0)
            return pairs[i][1][0];
    }
    *length = 1;
    return *text;
}

char *cell_fold(const char *cell)
{
    char *folded = memory_new(strlen(cell) + 1);
    char *out = folded;
    for (size_t length = 0; *cell; cell += length) {
        char character = fold_first(cell, &length);
        if (character != ' ' || (out > folded && out[-1] != ' '))
            *out++ = character;
    }
    for (out = text_narrow(folded); *out; out++)
        *out = (char)tolower((uint8_t)*out);
    return text_trim(folded);
}

char *cell_show(const char *cell, size_t most)
{
    size_t length = strnlen(cell, most);
    while (length > 0 && (cell[length] & 0xC0) == 0x80)
        length--;
    char *line = string_format("%.*s%s", (int)length, cell, cell[length] ? "..." : "");
    for (char *end = strchr(line, '\n'); end; end = strchr(end, '\n'))
        *end = ' ';
    char *shown = text_printable(text_trim(line));
    free(line);
    return shown;
}
