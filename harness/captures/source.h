/* A capture's bytes, or its text in lines. Its head can be looked at before any of it is used. */
#ifndef RHC_SOURCE_H
#define RHC_SOURCE_H

#include "bytes.h"

enum {
    HEAD_BYTES = 65536,
    LONGEST_PIECE = 8192,
};

enum text_encoding { ENCODING_BYTES, ENCODING_UTF16_LE, ENCODING_UTF16_BE };

struct source {
    FILE *file;
    enum text_encoding encoding;
    size_t length;
    uint8_t bytes[HEAD_BYTES];
    char text[2 * HEAD_BYTES]; /* with UTF-16 made UTF-8 */
};

/* A line without its break. One that is over LONGEST_PIECE comes in pieces, cut between words. */
struct line {
    const char *text;
    size_t length;
    uint64_t number;
    bool is_piece;
    bool has_break;
    bool is_last; /* only space follows */
};

struct lines {
    struct source *source; /* NULL in a preview */
    const char *at;
    const char *end;
    bool holds_the_rest;
    bool is_within_line;
    uint64_t breaks;
};

static inline bool is_blank(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/* Reads the next bytes, which at first are the head. False at the end. */
bool source_advance(struct source *source);

/* The lines from the head on, which the source must still hold. */
struct lines lines_start(struct source *source);

/* A copy that ends with the head, and leaves `lines` where they are. */
struct lines lines_preview(const struct lines *lines);

/* False at the end. The line lasts until the next call. */
bool lines_take(struct lines *lines, struct line *line);

#endif
