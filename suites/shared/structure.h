/* Judging the structure of what a card gives. A field's content is never judged. */
#ifndef RHC_STRUCTURE_H
#define RHC_STRUCTURE_H

#include "flows.h"

/* Selects `df` from its parent by FID and then by name: each gives this status and the FCI. */
void expect_selection(struct terminal *t, enum df df, status_word sw);

/* Judges the tag and length of record `number`, which `command` has read. */
void judge_record(struct terminal *t, const struct command *command,
                  const struct response *response, enum ef file, size_t number);

/* Reads record `number` of the current EF by `command`, and judges its tag and length. */
struct response expect_record(struct terminal *t, struct command command, enum ef file,
                              size_t number);

/* Opens the file and reads all of it, as the table has it. Returns the records or bytes read. */
size_t expect_whole_file(struct terminal *t, enum ef file);

#endif
