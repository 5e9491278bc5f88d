#define _GNU_SOURCE /* NOLINT: for sched_getaffinity */
#include "os/environment.h"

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

const char *system_locale(void)
{
    return "C";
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
