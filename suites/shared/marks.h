/* What WRITE RECORD and ERASE RECORD share, which differ only in the mark that they set. */
#ifndef RHC_MARKS_H
#define RHC_MARKS_H

#include "contents.h"

/* Sets `mark` in each record of both indexes in turn, and looks that it alone changed. */
void expect_each_mark_can_be_set(struct terminal *t, uint8_t mark);

#endif
