/* Each check of each command, and the ways to breach it that no legal variant explains. */
#ifndef RHC_COS_CHECK_TABLE_H
#define RHC_COS_CHECK_TABLE_H

#include "tools.h"

enum breach {
    MISSING = 1 << 0,
    STATUS = 1 << 1, /* only where the command's own table lists the right one */
    ACTS = 1 << 2,
    TAKES_BELOW = 1 << 3,
    TAKES_ABOVE = 1 << 4,
    REFUSES_LEAST = 1 << 5,
    REFUSES_MOST = 1 << 6,
    SKIPS_FIRST = 1 << 7,
    SKIPS_LAST = 1 << 8,
    ONE_VALUE = 1 << 9,
    COMPARES_SUMS = 1 << 10,
    TAKES_BEYOND = TAKES_BELOW | TAKES_ABOVE,
    BOUNDS = TAKES_BEYOND | REFUSES_LEAST | REFUSES_MOST,
    BYTES = SKIPS_FIRST | SKIPS_LAST,
};

struct cos_check_row {
    enum cos_check check;
    uint32_t commands;
    unsigned breaches;
    const char *group; /* NULL: the command's own */
};

extern const struct cos_check_row cos_check_rows[];
extern const size_t cos_check_row_count;

/* Marked with N_, or the same in each language. */
extern const char *const cos_check_names[COS_CHECKS];

#endif
