#include "exit_status.h"

#include "say.h"
#include "text.h"

#include <stdlib.h>

int complain(const struct problem *problem, enum exit_status status)
{
    char *text = text_printable(problem->text);
    fflush(stdout);
    say(stderr, "rhctest: %s\n", text);
    free(text);
    return (int)status;
}
