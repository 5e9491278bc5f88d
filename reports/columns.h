/* Lining up UTF-8 in a terminal, where a Chinese character takes two columns. */
#ifndef RHC_COLUMNS_H
#define RHC_COLUMNS_H

#include <stddef.h>

/* The width for %*s that pads `text`, in the chosen language, to so many columns. */
int columns_padding(const char *text, int columns);

/* The bytes of the whole characters that fit, of a text in one language. */
size_t columns_fitting(const char *text, int columns);

/* The two arguments of %*s or %-*s. */
#define PADDED(text, columns) columns_padding(text, columns), text

#endif
