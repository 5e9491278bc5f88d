/* Reads captured random data as people keep it, in constant memory. */
#ifndef RHC_CAPTURE_H
#define RHC_CAPTURE_H

#include "problem.h"

enum capture_format {
    FORMAT_UNKNOWN, /* told from the file's start */
    FORMAT_RAW,
    FORMAT_ASCII,
    FORMAT_HEX,
};

struct capture {
    FILE *file;
    enum capture_format format;
    uint64_t bits; /* read so far */
    /* Gets the bits as they come. Returns whether it wants more. */
    bool (*take)(void *context, const uint8_t *bytes, size_t bits);
    void *context;
};

/* False if it cannot be read, or is text in neither format. The problem names the line. */
bool capture_read(struct capture *capture, struct problem *problem);

/* For example "raw bytes". */
const char *capture_format_name(enum capture_format format);

#endif
