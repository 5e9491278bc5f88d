/* What part 3's files and fields are called. */
#ifndef RHC_INSPECTION_NAMES_H
#define RHC_INSPECTION_NAMES_H

#include "file_table.h"

/* Each is Chinese, then English. */
const char *df_title(enum df df);
const char *ef_title(enum ef file);
const char *field_title(enum ef file, size_t field);

#endif
