#include "message.h"

#include "bytes.h"

#include <stdlib.h>
#include <string.h>

static enum language chosen = LANGUAGE_OF_LOCALE;

void language_choose(enum language language)
{
    chosen = language;
}

/* Reads the variables, as setlocale would refuse a locale that is not installed. */
static const char *locale_name(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_MESSAGES", "LANG"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *name = getenv(variables[i]);
        if (name && name[0])
            return name;
    }
    return "C";
}

enum language language_chosen(void)
{
    if (chosen != LANGUAGE_OF_LOCALE)
        return chosen;
    const char *name = locale_name();
    bool is_chinese = strcspn(name, "_-.@") == 2 && strncmp(name, "zh", 2) == 0;
    return is_chinese ? LANGUAGE_CHINESE : LANGUAGE_ENGLISH;
}
