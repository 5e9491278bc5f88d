#ifndef RHC_FILE_DIGEST_H
#define RHC_FILE_DIGEST_H

#include "bytes.h"

/* The file's SHA-256 in small hex letters, in a new string. NULL if it cannot be read. */
char *file_digest(const char *path);

#endif
