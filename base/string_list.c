#include "bytes.h"

#include <stdlib.h>
#include <string.h>

bool string_list_has(const struct string_list *list, const char *text)
{
    for (size_t i = 0; i < list->count; i++)
        if (message_equals(list->items[i], text))
            return true;
    return false;
}

void string_list_add(struct string_list *list, const char *text)
{
    if (string_list_has(list, text))
        return;
    list->items = memory_resize(list->items, list->count + 1, sizeof *list->items);
    list->items[list->count++] = string_copy(text);
}

void string_list_addf(struct string_list *list, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = string_vformat(format, arguments);
    va_end(arguments);
    string_list_add(list, text);
    free(text);
}

void string_list_add_words(struct string_list *list, const char *words)
{
    char *copy = string_copy(words);
    char *rest = NULL;
    for (char *word = strtok_r(copy, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        string_list_add(list, word);
    free(copy);
}

void string_list_add_all(struct string_list *list, const struct string_list *others)
{
    for (size_t i = 0; i < others->count; i++)
        string_list_add(list, others->items[i]);
}

void string_list_free(struct string_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (struct string_list){0};
}
