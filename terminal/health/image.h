/* A copy of one file's contents. Nothing here talks to a card. */
#ifndef RHC_IMAGE_H
#define RHC_IMAGE_H

#include "file_table.h"

enum { RECORD_MAX = APDU_MAX_LE };

struct record {
    size_t length; /* 0: the card has no such record */
    uint8_t bytes[RECORD_MAX];
};

/* As much as the card gave, which on a faulty one may be less than the table says. */
struct image {
    enum ef file;
    size_t size; /* bytes of a binary file, or records */
    union {
        uint8_t bytes[LARGEST_FILE];
        struct record records[MOST_RECORDS];
    };
};

bool record_equals(const struct record *a, const struct record *b);

/* What a file holds after a write of `record`: at `number`, or in a cyclic file as the newest. */
void image_put_record(struct image *image, size_t number, const struct record *record);

/* The first place where two images differ, and what each holds there. */
struct difference {
    size_t at; /* the offset, or the record from 0 */
    char place[160];
    char expected[200];
    char got[200];
};

/* These describe one. The bytes are those from the offset on. */
void differ_in_bytes(struct difference *difference, enum ef file, size_t offset,
                     const uint8_t *expected, size_t expected_length, const uint8_t *got,
                     size_t got_length);
void differ_in_record(struct difference *difference, enum ef file, size_t number,
                      const struct record *expected, const struct record *got);

/* `difference` may be NULL. */
bool image_equals(const struct image *expected, const struct image *got,
                  struct difference *difference);

#endif
