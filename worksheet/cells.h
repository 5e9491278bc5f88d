/* What one cell of the worksheet says. */
#ifndef RHC_CELLS_H
#define RHC_CELLS_H

#include "bytes.h"

/*
 * A new copy for comparing: in lower case, with full-width forms made ASCII, each run of blanks
 * one space, and none at the ends.
 */
char *cell_fold(const char *cell);

/* One printable line in a new string, cut short after `most` bytes. */
char *cell_show(const char *cell, size_t most);

#endif
