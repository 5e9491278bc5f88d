/* Reading and writing whole files (part 3, 6.1 to 6.4). Each function selects and authenticates. */
#ifndef RHC_CONTENTS_H
#define RHC_CONTENTS_H

#include "flows.h"

/*
 * Reads the file. It takes a short file or a missing record as it is, for cases to judge. The first
 * reading is saved, and only a saved file is ever written to.
 */
const struct image *read_file(struct terminal *t, enum ef file);

/* The same, but it reads only if a write was sent to the file since it was last read. */
const struct image *contents_of(struct terminal *t, enum ef file);

/* As the model has it, from what was read and written. It sends no command. */
const struct image *last_read(const struct terminal *t, enum ef file);

/* For writes that the card took, and that need no reading back before the file is next used. */
void trust_writes(struct terminal *t, enum ef file);

/* Judges what has been read. `what` names the step. */
void expect_image(struct terminal *t, const struct image *expected, const struct image *got,
                  const char *what);

/* Right before a finding about this difference: it shows the write and the read of that place. */
void point_out(struct terminal *t, enum ef file, const struct difference *difference);

/* These read the file again, around the writes that were sent to it or else whole, and judge it. */
void expect_contents(struct terminal *t, const struct image *expected);
void expect_unchanged(struct terminal *t, enum ef file); /* since it was last read */

/* What the card takes counts as read, until a case reads it back. */
void write_bytes(struct terminal *t, enum ef file, size_t offset, const uint8_t *data,
                 size_t length);

/* UPDATE RECORD in the form that the file takes: by number, or for a cyclic file as the newest. */
struct command put_record(enum ef file, size_t number, const struct record *record);

/* WRITE RECORD or ERASE RECORD, and the key that it needs. */
struct command put_mark(size_t number, uint8_t mark);
enum key key_for_mark(uint8_t mark);

/* Each does nothing if it is so already. */
void arrange_mark(struct terminal *t, enum ef index, size_t number, uint8_t mark);
void arrange_a_record(struct terminal *t, enum ef cyclic_file);

#endif
