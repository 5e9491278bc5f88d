/* Delimited text. */
#ifndef RHC_CSV_H
#define RHC_CSV_H

#include "rows.h"

void csv_start(struct rows *rows, const char *text, char delimiter);
void csv_print_row(FILE *out, const char *const *cells, size_t count);

#endif
