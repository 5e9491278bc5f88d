/* What the readers and writers of JSON files share. */
#ifndef RHC_JSON_VALUES_H
#define RHC_JSON_VALUES_H

#include "files.h"

#include <jansson.h>

/* Sets a printable copy of `text`, or nothing if it is NULL. */
void json_put_text(json_t *object, const char *name, const char *text);
void json_put_texts(json_t *object, const char *name, const struct string_list *texts);
void json_put_count(json_t *object, const char *name, uint64_t count);
void json_put_seconds(json_t *object, const char *name, double seconds);

/* Each takes a value that is absent or of another type as nothing: "", NULL, none, or 0. */
const char *json_peek_text(const json_t *object, const char *name);
char *json_get_text(const json_t *object, const char *name); /* a new string */
void json_get_texts(const json_t *object, const char *name, struct string_list *texts);
uint64_t json_count(const json_t *value);
uint64_t json_get_count(const json_t *object, const char *name);
double json_get_seconds(const json_t *object, const char *name);

enum { JSON_MOST_VALUES = 600000, JSON_MOST_CONTAINERS = 120000 };

/* NULL, with the cause, unless it is JSON within these limits with no name twice in an object. */
json_t *json_parse(const char *text, struct problem *problem);

/* A new object that says what it is, and the check that a file is that, in a version that we know.
 */
json_t *json_with_format(const char *format, unsigned version);
bool json_has_format(const json_t *root, const char *format, unsigned latest_version,
                     struct problem *problem);

/* As `file_print` takes it. */
void json_print(FILE *out, const void *root);

/* Writes the file whole or not at all, and releases `root`. */
bool json_save(json_t *root, const char *path, enum file_care care, struct problem *problem);

#endif
