#include "command_line.h"

#include "os/process.h"

void put_shell_option(FILE *line, const char *name, const char *value)
{
    if (!value)
        return;
    fprintf(line, " --%s ", name);
    shell_put_word(line, value);
}
