#include "json_values.h"

#include "files.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

static json_t *printable_string(const char *text)
{
    char *printable = text_printable(text);
    json_t *value = json_string(printable);
    free(printable);
    return value;
}

void json_put_text(json_t *object, const char *name, const char *text)
{
    if (text)
        json_object_set_new(object, name, printable_string(text));
}

void json_put_texts(json_t *object, const char *name, const struct string_list *texts)
{
    json_t *array = json_array();
    for (size_t i = 0; i < texts->count; i++)
        json_array_append_new(array, printable_string(texts->items[i]));
    json_object_set_new(object, name, array);
}

void json_put_count(json_t *object, const char *name, uint64_t count)
{
    json_object_set_new(object, name, json_integer((json_int_t)count));
}

void json_put_seconds(json_t *object, const char *name, double seconds)
{
    json_object_set_new(object, name, json_real((double)(int64_t)(seconds * 1e6) / 1e6));
}

bool json_save(json_t *root, const char *path, struct problem *problem)
{
    char *text = json_dumps(root, JSON_INDENT(1) | JSON_REAL_PRECISION(12));
    json_decref(root);
    if (!text)
        return problem_set(problem, "cannot compose %s", path);
    size_t length = strlen(text);
    text[length] = '\n';
    bool saved = file_replace(path, text, length + 1, problem);
    free(text);
    return saved;
}
