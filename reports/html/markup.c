#include "markup.h"

#include "columns.h"
#include "text.h"

#include <assert.h>
#include <libxml/entities.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_COLUMNS = 2000, MOST_ARGUMENTS = 16 };

static void put_text(FILE *out, const char *text)
{
    char *printable = text_printable(text ? text : "");
    size_t length = columns_fitting(printable, MOST_COLUMNS);
    const char *ending = printable[length] ? "…" : "";
    printable[length] = '\0';
    xmlChar *escaped = xmlEncodeSpecialChars(NULL, BAD_CAST printable);
    fprintf(out, "%s%s", (const char *)escaped, ending);
    xmlFree(escaped);
    free(printable);
}

struct conversion {
    size_t length; /* in the format */
    size_t argument;
    char plain[16]; /* with no position */
    char kind;      /* s, f for a double, z, j, d for an int, or % */
};

union argument {
    const char *text;
    double real;
    size_t size;
    uintmax_t count;
    int number;
};

/* `next` counts the arguments of a format that gives no positions. */
static struct conversion read_conversion(const char *at, size_t *next)
{
    struct conversion conversion = {.length = strcspn(at + 1, "%sduXfg") + 2};
    const char *dollar = memchr(at, '$', conversion.length);
    const char *rest = dollar ? dollar + 1 : at + 1;
    snprintf(conversion.plain, sizeof conversion.plain, "%%%.*s",
             (int)(at + conversion.length - rest), rest);
    const char *kind = strpbrk(conversion.plain + 1, "%sfgzj");
    conversion.kind = (char)(!kind ? 'd' : *kind == 'g' ? 'f' : *kind);
    if (conversion.kind != '%')
        conversion.argument = dollar ? strtoul(at + 1, NULL, 10) - 1 : (*next)++;
    assert(conversion.argument < MOST_ARGUMENTS);
    return conversion;
}

/* A translation may name them in any order, so all are taken before one is printed. */
static void take_arguments(const char *format, va_list *list, union argument *arguments)
{
    char kinds[MOST_ARGUMENTS + 1] = "";
    size_t next = 0;
    for (const char *at = strchr(format, '%'); at;) {
        struct conversion conversion = read_conversion(at, &next);
        if (conversion.kind != '%')
            kinds[conversion.argument] = conversion.kind;
        at = strchr(at + conversion.length, '%');
    }
    for (size_t i = 0; kinds[i]; i++)
        if (kinds[i] == 's')
            arguments[i].text = va_arg(*list, const char *);
        else if (kinds[i] == 'f')
            arguments[i].real = va_arg(*list, double);
        else if (kinds[i] == 'z')
            arguments[i].size = va_arg(*list, size_t);
        else if (kinds[i] == 'j')
            arguments[i].count = va_arg(*list, uintmax_t);
        else
            arguments[i].number = va_arg(*list, int);
}

static void put_argument(FILE *out, const struct conversion *conversion, union argument argument)
{
    if (conversion->kind == 's')
        put_text(out, argument.text);
    else if (conversion->kind == '%')
        fputc('%', out);
    else if (conversion->kind == 'f')
        fprintf(out, conversion->plain, argument.real);
    else if (conversion->kind == 'z')
        fprintf(out, conversion->plain, argument.size);
    else if (conversion->kind == 'j')
        fprintf(out, conversion->plain, argument.count);
    else
        fprintf(out, conversion->plain, argument.number);
}

void put(FILE *out, const char *format, ...)
{
    char *version = message_in(language_chosen(), format);
    union argument arguments[MOST_ARGUMENTS] = {0};
    va_list list;
    va_start(list, format);
    take_arguments(version, &list, arguments);
    va_end(list);
    size_t next = 0;
    for (const char *rest = version; *rest && !ferror(out);) {
        if (*rest == '%') {
            struct conversion conversion = read_conversion(rest, &next);
            put_argument(out, &conversion, arguments[conversion.argument]);
            rest += conversion.length;
        } else {
            rest += fwrite(rest, 1, strcspn(rest, "%"), out);
        }
    }
    free(version);
}
