/* Each check of each command, with the cases that try it. The faults made by rule start from here.
 */
#ifndef RHC_CHECK_TABLE_H
#define RHC_CHECK_TABLE_H

#include "hooks.h"

struct check_row {
    uint8_t ins;
    enum check check;
    unsigned kinds; /* a bit for each kind of breach that can show */
    const char *cases;
    /* The sweep of this check, and one value in it that a further fault lets through. */
    const char *sweep;
    unsigned value;
};

extern const struct check_row check_rows[];
extern const size_t check_row_count;

/* Marked with N_, or the same in each language. */
extern const char *const check_names[];

#endif
