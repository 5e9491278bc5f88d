/* Raw bytes, and files that only pass for them. */
#ifndef RHC_BINARY_H
#define RHC_BINARY_H

#include "reading.h"

/* Whether the head is no text. */
bool is_binary(const struct reading *reading);

/* False, with a problem, if it starts as an archive or a document does. */
bool check_signature(const struct source *source, struct problem *problem);

bool read_raw_bytes(struct reading *reading);

#endif
