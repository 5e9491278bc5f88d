/* What is known of a file's contents: each byte or record that was read, or written with success.
 */
#ifndef RHC_MODEL_KNOWN_FILES_H
#define RHC_MODEL_KNOWN_FILES_H

#include "image.h"
#include "knowledge.h"

struct known_file {
    struct image image;
    bool is_known[LARGEST_FILE]; /* for each byte, or each record from 0 */
    struct range records;        /* how many it has, which only a cyclic file leaves open */
};

void known_file_forget(struct known_file *known, enum ef file);

/* Takes a whole reading as it is, also one that is shorter than the table. */
void known_file_adopt(struct known_file *known, const struct image *image);

/* Whatever lies outside the file is left out. With NULL, that part is no longer known. */
void known_file_put_bytes(struct known_file *known, size_t offset, const uint8_t *bytes,
                          size_t length);
void known_file_put_record(struct known_file *known, size_t number, const struct record *record);
void known_file_append(struct known_file *known, const struct record *record);

/* False, with the first difference, if what was read contradicts what is known. */
bool known_bytes_agree(const struct known_file *known, size_t offset, const struct response *read,
                       struct difference *difference);
bool known_record_agrees(const struct known_file *known, size_t number, const struct record *read,
                         struct difference *difference);

#endif
