/* The cells of one sheet of a workbook. */
#ifndef RHC_SHEET_H
#define RHC_SHEET_H

#include "number_formats.h"
#include "texts.h"

enum { MOST_COLUMNS = 256 };

struct sheet;

/* Its text joins `texts`. NULL if it is damaged; one that is too large fails only when its rows are
 * taken. */
struct sheet *sheet_read(struct package *package, const char *part, struct texts *texts,
                         const struct number_formats *formats, struct problem *problem);
void sheet_free(struct sheet *sheet);

void sheet_start(struct rows *rows, const struct sheet *sheet);

#endif
