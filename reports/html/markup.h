/* Prints HTML so that text stays text. */
#ifndef RHC_MARKUP_H
#define RHC_MARKUP_H

#include "bytes.h"

/*
 * The format is markup, and every %s is text: escaped, with control bytes and broken UTF-8 as \xNN,
 * cut short if it is longer than a page, and nothing for NULL. Numbers are int, size_t, uintmax_t
 * or double, with no * in their format. Messages, as the format too, come out in the chosen
 * language.
 */
void put(FILE *out, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
