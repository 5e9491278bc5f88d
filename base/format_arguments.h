/*
 * A format taken apart, one conversion at a time. A translation may name the arguments in any
 * order, as %2$s does, which Windows' printf does not take. No width or precision is a *.
 */
#ifndef RHC_FORMAT_ARGUMENTS_H
#define RHC_FORMAT_ARGUMENTS_H

#include "bytes.h"

enum { MOST_FORMAT_ARGUMENTS = 16 };

struct conversion {
    size_t length; /* in the format */
    size_t argument;
    char plain[16]; /* with no position */
    char kind;      /* s, f for a double, z, j, l, d for an int, or % */
};

struct format_arguments {
    union {
        const char *text;
        double real;
        size_t size;
        uintmax_t count;
        long wide;
        int number;
    } items[MOST_FORMAT_ARGUMENTS];
};

bool format_has_positions(const char *format);

/* The one that starts at this %. `next` counts the arguments of a format that gives no positions.
 */
struct conversion conversion_read(const char *at, size_t *next);

struct format_arguments format_arguments_take(const char *format, va_list list);

/* In a new string. */
char *conversion_print(const struct conversion *conversion,
                       const struct format_arguments *arguments);

#endif
