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

/* Spaces and a closing full stop do not count. */
static bool spells(const char *text, const char *word)
{
    for (; *text; text++) {
        if (*text == *word)
            word++;
        else if (*text != ' ' && strcmp(text, ".") != 0)
            return false;
    }
    return *word == '\0';
}

enum word cell_word(const char *folded)
{
    /* An x is left out: it ticks a box for some, and means wrong to others. */
    static const char *const words[WORD_OTHER][12] = {
        [WORD_NONE] = {"", "-", "--", "/"},
        [WORD_UNTESTED] = {"nottested", "skipped", "n/a", "na", "未测", "未测试", "未检", "未检测",
                           "不适用"},
        [WORD_PASS] = {"pass", "passed", "ok", "合格", "通过", "符合", "√", "✓", "✔"},
        [WORD_FAIL] = {"fail", "failed", "ng", "不合格", "不通过", "未通过", "不符合", "×", "✗",
                       "✘"},
    };
    for (enum word word = WORD_NONE; word < WORD_OTHER; word++)
        for (const char *const *spelling = words[word]; *spelling; spelling++)
            if (spells(folded, *spelling))
                return word;
    return WORD_OTHER;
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
