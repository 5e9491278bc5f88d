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
    LENGTH, /* of a side */
    THICKNESS,
    RADIUS,
    TEMPERATURE,
    DURATION,
    LIFETIME,
    CYCLES,
    LIGHTNESS,
    CHROMA,
};

/* The unit that amounts are in, or "". */
const char *quantity_unit(enum quantity quantity);

/* The text and the units are folded (cells.h). */
struct written_number {
    const char *text;
    const char *unit;  /* a unit after the number goes before this one */
    const char *shown; /* how a problem quotes it */
    bool is_stored;    /* as a number, so its point cannot part thousands */
};

bool quantity_has_unit(enum quantity quantity, const char *unit);
bool quantity_parse(enum quantity quantity, const struct written_number *written, amount *value,
                    struct problem *problem);

/* With its unit, and no digit lost. */
struct amount_text {
    char text[64];
};
struct amount_text amount_describe(enum quantity quantity, amount value);

#endif
