#include "shell_rig.h"

#include "shell.h"

#include <strings.h>

static bool run_command(const struct rig *rig, const char *name, const char *command, unsigned step,
                        struct problem *problem)
{
    const struct profile *profile = rig->context;
    char variable[40];
    snprintf(variable, sizeof variable, "RHCTEST_TEAR_STEP=%u", step);
    return shell_run(command, profile->folder, step ? variable : NULL, profile->rig_timeout,
                     problem) ||
           problem_prefix(problem, _("the %s command "), name);
}

static bool run_restore(struct rig *rig, struct problem *problem)
{
    return run_command(rig, "restore", ((struct profile *)rig->context)->restore, 0, problem);
}

static bool run_tear(struct rig *rig, unsigned step, struct problem *problem)
{
    return run_command(rig, "tear", ((struct profile *)rig->context)->tear, step, problem);
}

static bool run_tear_recovery(struct rig *rig, unsigned step, struct problem *problem)
{
    return run_command(rig, "tear_recovery", ((struct profile *)rig->context)->tear_recovery, step,
                       problem);
}

struct rig shell_rig(struct profile *profile)
{
    bool manual = profile->tear && strcasecmp(profile->tear, "manual") == 0;
    return (struct rig){
        .restore = profile->restore ? run_restore : NULL,
        .tear = profile->tear && !manual ? run_tear : NULL,
        .tear_recovery = profile->tear_recovery && !manual ? run_tear_recovery : NULL,
        .context = profile,
        .most_steps = profile->rig_steps,
        .cuts_by_hand = manual ? profile->rig_pulls : 0,
    };
}
