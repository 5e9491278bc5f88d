#include "markup.h"

#include "columns.h"
#include "text.h"

#include <libxml/entities.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_COLUMNS = 2000 };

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

/* Prints one conversion, and returns what follows it in the format. */
static const char *put_argument(FILE *out, const char *format, va_list *arguments)
{
    size_t length = strcspn(format + 1, "%sduXfg") + 2;
    char conversion[16] = "";
    string_append(conversion, sizeof conversion, "%.*s", (int)length, format);
    // NOLINTBEGIN(bugprone-branch-clone): the types differ
    if (strchr(conversion, 's'))
        put_text(out, va_arg(*arguments, const char *));
    else if (strchr(conversion + 1, '%'))
        fputc('%', out);
    else if (strpbrk(conversion, "fg"))
        fprintf(out, conversion, va_arg(*arguments, double));
    else if (strchr(conversion, 'z'))
        fprintf(out, conversion, va_arg(*arguments, size_t));
    else if (strchr(conversion, 'l'))
        fprintf(out, conversion, va_arg(*arguments, uint64_t));
    else
        fprintf(out, conversion, va_arg(*arguments, int));
    // NOLINTEND(bugprone-branch-clone)
    return format + length;
}

void put(FILE *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    while (*format) {
        format += fwrite(format, 1, strcspn(format, "%"), out);
        if (ferror(out))
            break;
        if (*format)
            format = put_argument(out, format, &arguments);
    }
    va_end(arguments);
}
