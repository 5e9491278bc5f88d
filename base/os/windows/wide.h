/* Windows takes and gives text in UTF-16. Each of these gives a new string. */
#ifndef RHC_OS_WIDE_H
#define RHC_OS_WIDE_H

#include "bytes.h"

#include <windows.h>

wchar_t *text_to_wide(const char *text);
char *text_from_wide(const wchar_t *wide);

/* In full, and in the form that has no limit of 260 characters where it needs that. */
wchar_t *path_to_wide(const char *path);

#endif
