/* Finds the worksheet's table in a file, whether that is delimited text or a workbook. */
#ifndef RHC_SOURCES_H
#define RHC_SOURCES_H

#include "entries.h"

enum { TEXT_SHEET_LIMIT = 1024 * 1024 };

/* As entries_parse. The content tells the kind of file. */
struct item_entries *entries_of_file(const uint8_t *bytes, size_t length, struct problem *problem);

#endif
