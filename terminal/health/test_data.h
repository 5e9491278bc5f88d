/* Data to write. It follows from the seed, fits its field's type, and shows when it is written. */
#ifndef RHC_TEST_DATA_H
#define RHC_TEST_DATA_H

#include "record_format.h"
#include "terminal.h"

/* The byte that this card stores for a tag of the tables. */
uint8_t tag_byte(const struct terminal *t, uint8_t tag);

/* Replaces each byte by another. */
void change_bytes(struct terminal *t, uint8_t *bytes, size_t length);

/* A right record whose value differs in every byte from that record of `old`. */
struct record new_record(struct terminal *t, const struct image *old, size_t number);

/* A cyclic record with nothing in it. */
struct record blank_record(enum ef file);

#endif
