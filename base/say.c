#include "say.h"

#include "os/encoding.h"
#include "rescue.h"
#include "text.h"

#include <stdlib.h>

static char *for_console(const char *version)
{
    char *visible = text_visible(version);
    char *encoded = text_to_console(visible);
    free(visible);
    return encoded;
}

void say(FILE *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = string_vformat(format, arguments);
    va_end(arguments);
    char *version = message_in(language_chosen(), text);
    char *encoded = out == stdout || out == stderr ? for_console(version) : NULL;
    fputs(encoded ? encoded : version, out);
    free(encoded);
    free(version);
    free(text);
}

static void say_last_words(const char *cause)
{
    say(stderr, "rhctest: %s\n", cause);
}

/* Finding a message takes memory, so this one is found while there is some. */
__attribute__((constructor)) static void give_rescue_a_voice(void)
{
    rescue_set_voice(_("out of memory"), say_last_words);
}
