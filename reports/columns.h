/* Lining up UTF-8 in a terminal, where a Chinese character takes two columns. */
#ifndef RHC_COLUMNS_H
#define RHC_COLUMNS_H

#include <stddef.h>

/* The width for printf's %*s that pads `text` to so many columns. */
int columns_padding(const char *text, int columns);

/* The bytes of the whole characters that fit. */
size_t columns_fitting(const char *text, int columns);

/* The two arguments of %*s or %-*s. */
#define PADDED(text, columns) columns_padding(text, columns), text

#endif
