/*
 * The log of any tool. It needs no list of the marks for "sent" and "received", in any language:
 * GET CHALLENGE is known by its bytes, and its answer by the length that it asks for.
 */
#ifndef RHC_PLAIN_LOG_H
#define RHC_PLAIN_LOG_H

#include "reading.h"

/* Whether the head shows commands and their answers, of any kind. */
bool is_log(struct reading *reading);

bool read_plain_log(struct reading *reading);

#endif
