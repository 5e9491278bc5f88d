/* The shape of a record, by the tables of part 3. A field's content is never judged. */
#ifndef RHC_MODEL_RECORD_FORMAT_H
#define RHC_MODEL_RECORD_FORMAT_H

#include "image.h"
#include "knowledge.h"

enum { TAG_AND_LENGTH = 2 };

/* The byte that a card stores for a tag of the tables. */
uint8_t coded_tag(uint8_t tag, bool as_hex);

/* With the tag and one length byte, where the file has them. */
size_t record_length(enum ef file, size_t number);

/* Whether a card may code the record's length in two bytes, as BER does from 80 on. */
bool may_have_long_length(enum ef file, size_t number);

bool is_tag_of(enum ef file, size_t number, uint8_t byte, enum truth tags_are_hex);

/* Whether these bytes can be record `number` of the file. */
bool record_has_its_shape(enum ef file, size_t number, const uint8_t *bytes, size_t length,
                          enum truth tags_are_hex);

#endif
