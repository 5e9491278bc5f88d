/* What one cell of the worksheet says. */
#ifndef RHC_CELLS_H
#define RHC_CELLS_H

#include "bytes.h"

/*
 * A new copy for comparing: in lower case, with full-width forms made ASCII, each run of blanks
 * one space, and none at the ends.
 */
char *cell_fold(const char *cell);

enum word {
    WORD_NONE, /* empty, or a stroke through the cell */
    WORD_UNTESTED,
    WORD_PASS,
    WORD_FAIL,
    WORD_OTHER,
};

/* Only a whole cell counts: 不合格 holds 合格. */
enum word cell_word(const char *folded);

/* One printable line in a new string, cut short after `most` bytes. */
char *cell_show(const char *cell, size_t most);

#endif
