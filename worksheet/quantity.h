/* Numbers as people type them, in fixed point, so that a reading on a bound is exactly on it. */
#ifndef RHC_QUANTITY_H
#define RHC_QUANTITY_H

#include "problem.h"

/* In steps of 1e-8: finer than any instrument, and coarser than a spreadsheet's binary noise. */
typedef int64_t amount;
enum { AMOUNT_DECIMALS = 8 };
#define AMOUNT_ONE INT64_C(100000000)
#define WHOLE(number) (AMOUNT_ONE * (number))
#define HUNDREDTHS(number) (AMOUNT_ONE / 100 * (number))

enum quantity {
    NO_QUANTITY,
    LENGTH,
    TEMPERATURE,
    DURATION,
    LIFETIME,
    CYCLES,
    LIGHTNESS,
    CHROMA,
};

/* The unit that amounts are in, or "". */
const char *quantity_unit(enum quantity quantity);

/* These two take folded text (cells.h). A unit after the number goes before `unit`. A
 * problem quotes the cell as `shown`. */
bool quantity_has_unit(enum quantity quantity, const char *unit);
bool quantity_parse(enum quantity quantity, const char *text, const char *unit, const char *shown,
                    amount *value, struct problem *problem);

/* With its unit, and no digit lost. */
struct amount_text {
    char text[64];
};
struct amount_text amount_describe(enum quantity quantity, amount value);

#endif
