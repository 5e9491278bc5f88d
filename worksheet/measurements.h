/* The rows of part 6, tables 2 and 3, that need instruments or eyes: out as CSV; back as that
 * or .xlsx. */
#ifndef RHC_MEASUREMENTS_H
#define RHC_MEASUREMENTS_H

#include "problem.h"
#include "results.h"

/* Prints the empty worksheet. `unused` lets it serve file_print(). */
void worksheet_print(FILE *out, const void *unused);

/*
 * Appends a result for each item of the worksheet, filled in or not. If the file is refused,
 * `results` is as it was, and the problem names the file, the row and the column.
 */
bool measurements_read(const char *path, struct results *results, struct problem *problem);

/* The same for the file's bytes. `name` stands for the path. */
bool measurements_parse(const uint8_t *bytes, size_t length, const char *name,
                        struct results *results, struct problem *problem);

#endif
