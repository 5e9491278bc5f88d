#include "say.h"

#include "os/encoding.h"

#include <stdlib.h>

void say(FILE *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = string_vformat(format, arguments);
    va_end(arguments);
    char *version = message_in(language_chosen(), text);
    char *encoded = out == stdout || out == stderr ? text_to_console(version) : NULL;
    fputs(encoded ? encoded : version, out);
    free(encoded);
    free(version);
    free(text);
}
