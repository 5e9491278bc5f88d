#ifndef RHC_BYTES_DIGEST_H
#define RHC_BYTES_DIGEST_H

#include "bytes.h"

/* Their SHA-256 in small hex letters, as `file_digest` gives a file's, in a new string. */
char *bytes_digest(const uint8_t *bytes, size_t length);

#endif
