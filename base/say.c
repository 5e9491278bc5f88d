#include "say.h"

#include "os/tty.h"
#include "rescue.h"
#include "text.h"

#include <stdlib.h>

void say(FILE *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = string_vformat(format, arguments);
    va_end(arguments);
    char *version = message_in(language_chosen(), text);
    char *visible = out == stdout || out == stderr ? text_visible(version) : NULL;
    if (visible)
        standard_stream_put(out, visible);
    else
        fputs(version, out);
    free(visible);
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
