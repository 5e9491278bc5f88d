/* What the characters of the head tell, whatever its lines are like. */
#ifndef RHC_ALPHABET_H
#define RHC_ALPHABET_H

#include "reading.h"

/* FORMAT_ASCII, FORMAT_RAW for a stuck generator whose bytes are printable, or FORMAT_UNKNOWN. */
enum capture_format format_by_alphabet(struct reading *reading);

/* False, with a problem, if the digits 0 and 1 are numbers that have lost their leading zeros. */
bool check_binary_numbers(struct reading *reading);

/* False, with a problem, for base64, data under a heading, and status words with no data. */
bool check_not_other_text(struct reading *reading);

#endif
