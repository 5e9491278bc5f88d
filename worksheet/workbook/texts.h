/* All the text of a workbook, in one block. A text is known by its offset, and 0 is the empty one.
 */
#ifndef RHC_TEXTS_H
#define RHC_TEXTS_H

#include "package.h"

/* Zero is an empty one. */
struct texts {
    char *block;
    size_t used, room;
    size_t open; /* where the text that is being gathered starts */
    uint32_t *shared;
    size_t shared_count;
};

const char *texts_at(const struct texts *texts, uint32_t offset);

/* Gathers what is a string's own text: its runs count, and its phonetic guides do not. */
void texts_gather(struct texts *texts, const struct element *element, const char *text,
                  size_t length);
void texts_append(struct texts *texts, const char *text, size_t length);

/* Ends the gathered text, and undoes its _xHHHH_ escapes. */
uint32_t texts_finish(struct texts *texts);

bool texts_read_shared(struct texts *texts, struct package *package, const char *part,
                       struct problem *problem);
void texts_free(struct texts *texts);

/* For an array that grows by one: makes room for the item after `count`. */
void *room_for_next(void *items, size_t count, size_t size);

#endif
