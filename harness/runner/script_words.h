/* The small pieces of a script's line. */
#ifndef RHC_SCRIPT_WORDS_H
#define RHC_SCRIPT_WORDS_H

#include <stdbool.h>
#include <stddef.h>

/* The length of the first of `words` that the text starts with, in any case; or 0. NULL ends them.
 */
size_t leading_word(const char *text, const char *const *words);

/* Turns each of these characters into a space. */
void blank_characters(char *text, const char *characters);

/* Turns 0xA4 into A4 and 0x4 into 04, with spaces in the place of the prefix. */
void blank_hex_prefixes(char *text);

/* Where the last word before `end` starts. */
char *last_word(const char *text, const char *end);

/* By its first two digits: 61 to 6F, or 90 to 9F (ISO/IEC 7816-4, 5.6). */
bool looks_like_status(const char *digits);

#endif
