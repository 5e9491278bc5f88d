/*
 * Reads captured random data as people keep it, in constant memory and with no need to seek. What
 * may be a mistake of format is refused, so that it never comes out as a verdict on a generator.
 */
#ifndef RHC_CAPTURE_H
#define RHC_CAPTURE_H

#include "problem.h"

enum capture_format {
    FORMAT_UNKNOWN, /* told from the content */
    FORMAT_RAW,     /* these three can be asked for, and are then read as they stand */
    FORMAT_ASCII,
    FORMAT_HEX,
    FORMAT_TRUSTED, /* told from the content, with no doubt of a regular column */
    FORMAT_STATUS_LINES,
    FORMAT_STATUS_BYTES,
    FORMAT_DUMP,
    FORMAT_WORD_DUMP,
    FORMAT_C_ARRAY,
    FORMAT_LOG,
    CAPTURE_FORMATS,
};

struct capture {
    FILE *file;
    enum capture_format format;
    /* Gets the bits as they come. Returns whether it wants more. */
    bool (*take)(void *context, const uint8_t *bytes, size_t bits);
    void *context;
    /* A stuck generator's output can fit several formats. It gets one that gives enough bits. */
    uint64_t needed_bits;
    uint64_t size; /* of the file, or 0 if that is unknown */

    uint64_t bits;      /* read so far */
    uint64_t left_out;  /* answers that were errors, or cut short */
    bool is_repetitive; /* it starts with a short cycle */
};

/* The problem names the place, the cause and the cure. Bits may have been given before it. */
bool capture_read(struct capture *capture, struct problem *problem);

/* For example "raw bytes". */
const char *capture_format_name(enum capture_format format);

#endif
