#ifndef RHC_HEX_H
#define RHC_HEX_H

#include "problem.h"

/* Writes 2 * length upper-case digits and a NUL, and returns the NUL's address. */
char *hex_encode(const uint8_t *bytes, size_t length, char *out);

/* The value of a digit in either case, or -1. */
int hex_digit(int character);

/*
 * Reads digits in either case; spaces and colons may part the bytes. Returns false on anything
 * else. `*length` counts all the bytes of the text, of which at most `capacity` are stored.
 */
bool hex_decode(const char *text, uint8_t *out, size_t capacity, size_t *length);

/*
 * Just so many bytes, as a person types them: 0x may lead, and a comment may follow. A problem
 * names `what`, and never the value.
 */
bool hex_read_exactly(const char *value, uint8_t *out, size_t length, const char *what,
                      struct problem *problem);

/* Up to 24 bytes for a message, then "..." and the length. */
struct hex_excerpt {
    char text[160];
};
struct hex_excerpt hex_excerpt(const uint8_t *bytes, size_t length);

#endif
