/* A line cut into its words. Every form of text is read from these. */
#ifndef RHC_CELLS_H
#define RHC_CELLS_H

#include "source.h"
#include "status_word.h"

struct cell {
    const char *text; /* behind any 0x */
    size_t width;
    bool is_hex;
    bool has_prefix;
    enum { UNLABELLED, LABELLED_SW, LABELLED_SW2 } label; /* which is no cell of its own */
};

struct cells {
    size_t count;
    const char *stranger; /* the first character that is neither hex, a label nor a separator */
    struct cell at[LONGEST_PIECE / 2 + 1];
};

void cells_cut(const struct line *line, struct cells *cells);

static inline const char *cell_start(const struct cell *cell)
{
    return cell->text - (cell->has_prefix ? 2 : 0);
}

static inline const char *cell_end(const struct cell *cell)
{
    return cell->text + cell->width;
}

/* Of a character that is known to be a hex digit. */
static inline unsigned digit_value(char digit)
{
    return ((unsigned)digit & 0xF) + (digit > '9' ? 9 : 0);
}

/* The whole bytes of a hex cell. Returns how many. */
size_t cell_bytes(const struct cell *cell, uint8_t *out);

/* False if it is no number in this radix, or over 60 bits. */
bool cell_number(const struct cell *cell, unsigned radix, uint64_t *number);

/* It starts with 61 to 6F, or with 9 (ISO/IEC 7816-4). */
static inline bool may_be_status(status_word sw)
{
    return (sw >= SW_MORE_DATA && sw >> 12 == 6) || sw >> 12 == 9;
}

/* For a message: 'Q', or its code. */
struct character_name {
    char text[8];
};
struct character_name character_name(char c);

#endif
