#include "rerun.h"

#include <string.h>

char *rerun_command(const struct case_result *result)
{
    static const char run[] = VERBATIM("rhctest run ");
    if (!result->rerun)
        return NULL;
    if (strncmp(result->rerun, run, strlen(run)) != 0 || strstr(result->rerun, " --out "))
        return string_copy(result->rerun);
    return string_format("%s --out " RERUN_FOLDER "/%s", result->rerun, result->id);
}
