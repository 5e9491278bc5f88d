/* The logs that logs/log.h reads. It tells pcscd's readers and threads apart, but has to seek. */
#ifndef RHC_KNOWN_LOG_H
#define RHC_KNOWN_LOG_H

#include "reading.h"

/* Whether it can be read so to its end, with challenges in it. The file stays where it is. */
bool is_known_log(struct reading *reading);

bool read_known_log(struct reading *reading);

#endif
