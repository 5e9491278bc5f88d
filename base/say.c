#include "say.h"

#include <stdlib.h>

void say(FILE *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = string_vformat(format, arguments);
    va_end(arguments);
    char *version = message_in(language_chosen(), text);
    fputs(version, out);
    free(version);
    free(text);
}
