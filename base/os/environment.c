#define _GNU_SOURCE /* NOLINT: for sched_getaffinity */
#include "environment.h"

#include "bytes.h"

#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

const char *environment_get(const char *name)
{
    return getenv(name);
}

void environment_remove(const char *name)
{
    unsetenv(name);
}

/* Reads the variables, as setlocale would refuse a locale that is not installed. */
static const char *locale_for(const char *category)
{
    const char *const variables[] = {"LC_ALL", category, "LANG"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *name = getenv(variables[i]);
        if (name && name[0])
            return name;
    }
    return "C";
}

const char *locale_for_messages(void)
{
    return locale_for("LC_MESSAGES");
}

const char *locale_for_text(void)
{
    return locale_for("LC_CTYPE");
}

struct host_name host_name(void)
{
    struct host_name name = {""};
    gethostname(name.text, sizeof name.text - 1);
    return name;
}

size_t processor_count(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 1;
}
