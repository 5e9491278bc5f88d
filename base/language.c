#include "message.h"

#include "os/locales.h"

#include <string.h>

static enum language chosen = LANGUAGE_OF_LOCALE;

void language_choose(enum language language)
{
    chosen = language;
}

enum language language_chosen(void)
{
    if (chosen != LANGUAGE_OF_LOCALE)
        return chosen;
    const char *name = locale_for_messages();
    bool is_chinese = strcspn(name, "_-.@") == 2 && strncmp(name, "zh", 2) == 0;
    return is_chinese ? LANGUAGE_CHINESE : LANGUAGE_ENGLISH;
}
