/* Recording and claiming a hospital stay or a visit (part 3, 6.4 and clause 7). */
#ifndef RHC_VISITS_H
#define RHC_VISITS_H

#include "contents.h"

/* The file that record `number` of an index stands for. */
enum ef visit_file(enum ef index, size_t number);

/* The number of the first record of an index with this mark, or 0. */
size_t find_mark(struct terminal *t, enum ef index, uint8_t mark);

/* Signs invented data and writes it to a file, with the signature and the certificate. */
void write_visit(struct terminal *t, enum ef file, struct image *visit);

/*
 * 6.4.2 and 6.4.3: writes a visit to the first free file, and marks the index.
 * Returns the record's number and fills `written`; 0 if no file is free.
 */
size_t record_visit(struct terminal *t, enum ef index, struct image *written);

/* Clause 7.2: judges the signature of a file as it was read, and the chain root, issuer, SAM. */
void expect_valid_signature(struct terminal *t, const struct image *image);

/* 6.4.4 and 6.4.5: verifies the first visit in use and erases its mark. Returns its number, or 0.
 */
size_t claim_visit(struct terminal *t, enum ef index);

#endif
