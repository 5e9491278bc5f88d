#include "format_arguments.h"

#include <assert.h>
#include <stdlib.h>

bool format_has_positions(const char *format)
{
    for (const char *at = strchr(format, '%'); at && at[1]; at = strchr(at + 2, '%'))
        if (at[1] != '%')
            return at[1 + strspn(at + 1, "0123456789")] == '$';
    return false;
}

struct conversion conversion_read(const char *at, size_t *next)
{
    struct conversion conversion = {.length = strcspn(at + 1, "%scduxXefg") + 2};
    const char *dollar = memchr(at, '$', conversion.length);
    const char *rest = dollar ? dollar + 1 : at + 1;
    snprintf(conversion.plain, sizeof conversion.plain, "%%%.*s",
             (int)(at + conversion.length - rest), rest);
    const char *kind = strpbrk(conversion.plain + 1, "%sefgzjl");
    conversion.kind = (char)(!kind ? 'd' : strchr("eg", *kind) ? 'f' : *kind);
    if (conversion.kind != '%')
        conversion.argument = dollar ? strtoul(at + 1, NULL, 10) - 1 : (*next)++;
    assert(conversion.argument < MOST_FORMAT_ARGUMENTS && !strchr(conversion.plain, '*'));
    return conversion;
}

struct format_arguments format_arguments_take(const char *format, va_list list)
{
    struct format_arguments arguments = {0};
    char kinds[MOST_FORMAT_ARGUMENTS + 1] = "";
    size_t next = 0;
    for (const char *at = strchr(format, '%'); at;) {
        struct conversion conversion = conversion_read(at, &next);
        if (conversion.kind != '%')
            kinds[conversion.argument] = conversion.kind;
        at = strchr(at + conversion.length, '%');
    }
    va_list copy;
    va_copy(copy, list);
    for (size_t i = 0; kinds[i]; i++)
        if (kinds[i] == 's')
            arguments.items[i].text = va_arg(copy, const char *);
        else if (kinds[i] == 'f')
            arguments.items[i].real = va_arg(copy, double);
        else if (kinds[i] == 'z')
            arguments.items[i].size = va_arg(copy, size_t);
        else if (kinds[i] == 'j')
            arguments.items[i].count = va_arg(copy, uintmax_t);
        else if (kinds[i] == 'l')
            arguments.items[i].wide = va_arg(copy, long);
        else
            arguments.items[i].number = va_arg(copy, int);
    va_end(copy);
    return arguments;
}

static int print(char *out, size_t size, const struct conversion *conversion,
                 const struct format_arguments *arguments)
{
    const char *format = conversion->plain;
    size_t i = conversion->argument;
    switch (conversion->kind) {
    case 's':
        return snprintf(out, size, format, arguments->items[i].text);
    case 'f':
        return snprintf(out, size, format, arguments->items[i].real);
    case 'z':
        return snprintf(out, size, format, arguments->items[i].size);
    case 'j':
        return snprintf(out, size, format, arguments->items[i].count);
    case 'l':
        return snprintf(out, size, format, arguments->items[i].wide);
    case '%':
        return snprintf(out, size, "%%");
    default:
        return snprintf(out, size, format, arguments->items[i].number);
    }
}

char *conversion_print(const struct conversion *conversion,
                       const struct format_arguments *arguments)
{
    size_t size = (size_t)print(NULL, 0, conversion, arguments) + 1;
    char *text = memory_new(size);
    print(text, size, conversion, arguments);
    return text;
}
