#include "command_line.h"

#include <stdbool.h>
#include <string.h>

void put_shell_option(FILE *line, const char *name, const char *value)
{
    static const char safe[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+.,:/=@";
    if (!value)
        return;
    bool quoted = !value[0] || value[strspn(value, safe)];
    fprintf(line, " --%s %s", name, quoted ? "'" : "");
    for (; *value; value++) {
        if (*value == '\'')
            fputs("'\\'", line);
        fputc(*value, line);
    }
    fputs(quoted ? "'" : "", line);
}
