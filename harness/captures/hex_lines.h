/* Lines of hex with no address, which may each end in a status word. */
#ifndef RHC_HEX_LINES_H
#define RHC_HEX_LINES_H

#include "reading.h"

/* It is the last resort, so it also says why text of no known form is refused. */
bool read_hex_lines(struct reading *reading);

#endif
