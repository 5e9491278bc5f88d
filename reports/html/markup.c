#include "markup.h"

#include "columns.h"
#include "format_arguments.h"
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

static void put_argument(FILE *out, const struct conversion *conversion,
                         const struct format_arguments *arguments)
{
    char *number = conversion->kind == 's' ? NULL : conversion_print(conversion, arguments);
    if (number)
        fputs(number, out);
    else
        put_text(out, arguments->items[conversion->argument].text);
    free(number);
}

void put(FILE *out, const char *format, ...)
{
    char *version = message_in(language_chosen(), format);
    va_list list;
    va_start(list, format);
    struct format_arguments arguments = format_arguments_take(version, list);
    va_end(list);
    size_t next = 0;
    for (const char *rest = version; *rest && !ferror(out);) {
        if (*rest == '%') {
            struct conversion conversion = conversion_read(rest, &next);
            put_argument(out, &conversion, &arguments);
            rest += conversion.length;
        } else {
            rest += fwrite(rest, 1, strcspn(rest, "%"), out);
        }
    }
    free(version);
}
