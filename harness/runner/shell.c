#include "shell.h"

#include "os/errors.h"
#include "os/process.h"

bool shell_run(const char *command, const char *folder, const char *variable, double timeout,
               struct problem *problem)
{
    struct process_end end = process_run(command, folder, variable, timeout);
    if (end.how == PROCESS_NOT_STARTED)
        problem_set(problem, _("could not be started: %s"), error_reason(end.number));
    else if (end.how == PROCESS_TIMED_OUT)
        problem_set(problem, _("did not end within %g s (timeout under [rig])"), timeout);
    else if (end.how == PROCESS_SIGNALLED)
        problem_set(problem, _("was ended by signal %s"), signal_name(end.number).text);
    else if (end.number != 0)
        problem_set(problem, _("ended with status %d"), end.number);
    else
        return true;
    if (end.output[0])
        string_append(problem->text, sizeof problem->text, _(", and printed: %s"), end.output);
    return false;
}
