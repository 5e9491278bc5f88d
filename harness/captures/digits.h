/* Text that is all digits, read as it stands. */
#ifndef RHC_DIGITS_H
#define RHC_DIGITS_H

#include "reading.h"

/* `format` is FORMAT_ASCII or FORMAT_HEX. */
bool read_digits(struct reading *reading, enum capture_format format);

/* These set the problem, and return false. */
bool refuse_character(char c, struct problem *problem);
bool refuse_odd_group(size_t digits, struct problem *problem);

#endif
