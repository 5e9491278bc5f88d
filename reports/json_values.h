/* What the writers of JSON files share. */
#ifndef RHC_JSON_VALUES_H
#define RHC_JSON_VALUES_H

#include "problem.h"

#include <jansson.h>

/* Sets a printable copy of `text`, or nothing if it is NULL. */
void json_put_text(json_t *object, const char *name, const char *text);
void json_put_texts(json_t *object, const char *name, const struct string_list *texts);
void json_put_count(json_t *object, const char *name, uint64_t count);
void json_put_seconds(json_t *object, const char *name, double seconds);

/* Writes the file whole or not at all, and releases `root`. */
bool json_save(json_t *root, const char *path, struct problem *problem);

#endif
