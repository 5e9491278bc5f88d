/* printf for texts that may hold messages (message.h). */
#include "bytes.h"
#include "format_arguments.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static char *fill_in(const char *format, va_list arguments) PRINTF_LIKE(1, 0);
static char *fill_in(const char *format, va_list arguments)
{
    char usual[512];
    va_list copy;
    va_copy(copy, arguments);
    size_t size = (size_t)vsnprintf(usual, sizeof usual, format, copy) + 1;
    va_end(copy);
    if (size <= sizeof usual)
        return string_copy(size ? usual : "");
    char *text = memory_new(size);
    va_copy(copy, arguments);
    vsnprintf(text, size, format, copy);
    va_end(copy);
    return text;
}

static char *fill_in_by_position(const char *format, va_list list)
{
    struct format_arguments arguments = format_arguments_take(format, list);
    char *text = NULL;
    size_t length = 0;
    for (const char *rest = format; *rest;) {
        struct conversion conversion = {.length = strcspn(rest, "%")};
        char *value = NULL;
        if (*rest == '%') {
            conversion = conversion_read(rest, &(size_t){0});
            value = conversion_print(&conversion, &arguments);
        }
        size_t more = value ? strlen(value) : conversion.length;
        text = memory_resize(text, length + more + 1, 1);
        memcpy(text + length, value ? value : rest, more);
        length += more;
        text[length] = '\0';
        rest += conversion.length;
        free(value);
    }
    return text;
}

static char *fill_in_version(enum language language, const char *format, va_list arguments)
{
    char *own_format = message_in(language, format);
    char *mixed = format_has_positions(own_format) ? fill_in_by_position(own_format, arguments)
                                                   : fill_in(own_format, arguments);
    char *version = message_in(language, mixed);
    free(own_format);
    free(mixed);
    return version;
}

char *string_vformat(const char *format, va_list arguments)
{
    if (!message_has_versions(format))
        return fill_in(format, arguments);
    char *english = fill_in_version(LANGUAGE_ENGLISH, format, arguments);
    char *chinese = fill_in_version(LANGUAGE_CHINESE, format, arguments);
    char *pair = message_pair(english, chinese);
    free(english);
    free(chinese);
    return pair;
}

char *string_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = string_vformat(format, arguments);
    va_end(arguments);
    return text;
}

char *string_slug(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *slug = string_vformat(format, arguments);
    va_end(arguments);
    for (char *at = slug; *at; at++)
        *at = (char)(isalnum((unsigned char)*at) ? tolower((unsigned char)*at) : '-');
    return slug;
}

void string_vprint(char *buffer, size_t size, const char *format, va_list arguments)
{
    char *text = string_vformat(format, arguments);
    message_copy(buffer, size, text);
    free(text);
}

void string_print(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    string_vprint(buffer, size, format, arguments);
    va_end(arguments);
}

void string_append(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *more = string_vformat(format, arguments);
    va_end(arguments);
    string_print(buffer, size, "%s%s", buffer, more);
    free(more);
}
