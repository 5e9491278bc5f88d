#include "locales.h"

#include "bytes.h"
#include "environment.h"

#include <ctype.h>
#include <string.h>

static const char *locale_for(const char *category)
{
    const char *const variables[] = {"LC_ALL", category, "LANG"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *name = environment_get(variables[i]);
        if (name && name[0])
            return name;
    }
    return system_locale();
}

const char *locale_for_messages(void)
{
    return locale_for("LC_MESSAGES");
}

enum charset locale_charset(void)
{
    static const char *const names_of_gbk[] = {"gbk", "gb2312", "cp936", "euccn"};
    char name[16] = "";
    size_t length = 0;
    for (const char *in = strchr(locale_for("LC_CTYPE"), '.'); in && *in && *in != '@'; in++)
        if (isalnum((uint8_t)*in) && length < sizeof name - 1)
            name[length++] = (char)tolower((uint8_t)*in);
    for (size_t i = 0; i < COUNT_OF(names_of_gbk); i++)
        if (strcmp(name, names_of_gbk[i]) == 0)
            return CHARSET_GBK;
    return strcmp(name, "gb18030") == 0 ? CHARSET_GB18030 : CHARSET_UTF8;
}
