/* An .xlsx file, as Excel and WPS save it. */
#ifndef RHC_WORKBOOK_H
#define RHC_WORKBOOK_H

#include "rows.h"

enum { WORKBOOK_FILE_LIMIT = 16 * 1024 * 1024, MOST_SHEETS = 100 };

/* By its first bytes. The kinds that cannot be read count too, so that they get their advice. */
bool is_workbook(const uint8_t *bytes, size_t length);

/* It ends the reading by returning false, with the problem set. */
typedef bool sheet_visitor(void *context, const char *name, struct rows *rows,
                           struct problem *problem);

/* Gives each sheet that is not hidden to `visit`, in the order of their tabs. */
bool workbook_read(const uint8_t *bytes, size_t length, sheet_visitor *visit, void *context,
                   struct problem *problem);

#endif
