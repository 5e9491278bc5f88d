#include "cells.h"

#include <string.h>
#include <strings.h>

enum { HEX_DIGIT = 1, OTHER_LETTER = 2 };

static unsigned kind_of(char c)
{
    unsigned letter = ((unsigned)c | 0x20) - 'a';
    unsigned is_hex = ((unsigned)c - '0' < 10) | (letter < 6);
    unsigned is_other = letter - 6 < 20;
    return is_hex * HEX_DIGIT | is_other * OTHER_LETTER;
}

static bool is_separator(char c)
{
    return is_blank(c) || (c && strchr(",;:-=()[]\"'", c));
}

static bool is_word(const struct cell *cell, const char *word)
{
    return cell->width == strlen(word) && strncasecmp(cell->text, word, cell->width) == 0;
}

static unsigned label_of(const struct cell *cell)
{
    static const char *const labels[] = {"SW", "SW1", "SW12", "SW1SW2"};
    for (size_t i = 0; i < COUNT_OF(labels); i++)
        if (is_word(cell, labels[i]))
            return LABELLED_SW;
    return is_word(cell, "SW2") ? LABELLED_SW2 : UNLABELLED;
}

static struct cell cut_cell(const char *at, const char *end)
{
    bool has_prefix =
        end - at > 2 && at[0] == '0' && (at[1] | 0x20) == 'x' && kind_of(at[2]) == HEX_DIGIT;
    struct cell cell = {at + (has_prefix ? 2 : 0), .has_prefix = has_prefix};
    unsigned kinds = 0;
    for (at = cell.text; at < end && kind_of(*at); at++)
        kinds |= kind_of(*at);
    cell.width = (size_t)(at - cell.text);
    cell.is_hex = kinds == HEX_DIGIT;
    return cell;
}

static const char *first_letter(const struct cell *cell)
{
    const char *at = cell->text;
    while (kind_of(*at) == HEX_DIGIT)
        at++;
    return at;
}

void cells_cut(const struct line *line, struct cells *cells)
{
    const char *end = line->text + line->length;
    unsigned label = UNLABELLED;
    cells->count = 0;
    cells->stranger = NULL;
    for (const char *at = line->text; at < end;) {
        if (!kind_of(*at)) {
            if (!cells->stranger && !is_separator(*at))
                cells->stranger = at;
            at++;
            continue;
        }
        struct cell cell = cut_cell(at, end);
        at = cell_end(&cell);
        cell.label = label;
        label = cell.is_hex ? UNLABELLED : label_of(&cell);
        if (label != UNLABELLED)
            continue;
        if (!cell.is_hex && !cells->stranger)
            cells->stranger = first_letter(&cell);
        cells->at[cells->count++] = cell;
    }
}

size_t cell_bytes(const struct cell *cell, uint8_t *out)
{
    size_t length = cell->width / 2;
    const char *digits = cell->text;
    for (size_t i = 0; i < length; i++)
        out[i] = (uint8_t)(digit_value(digits[2 * i]) << 4 | digit_value(digits[2 * i + 1]));
    return length;
}

bool cell_number(const struct cell *cell, unsigned radix, uint64_t *number)
{
    *number = 0;
    for (size_t i = 0; cell->is_hex && i < cell->width; i++) {
        if (digit_value(cell->text[i]) >= radix || *number >> 56)
            return false;
        *number = *number * radix + digit_value(cell->text[i]);
    }
    return cell->is_hex;
}

struct character_name character_name(char c)
{
    struct character_name name;
    snprintf(name.text, sizeof name.text, c > ' ' && c < 0x7F ? "'%c'" : "%02X", (uint8_t)c);
    return name;
}
