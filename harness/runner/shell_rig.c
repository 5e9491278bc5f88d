#include "shell_rig.h"

#include "shell.h"

static bool run_restore(struct rig *rig, struct problem *problem)
{
    const struct profile *profile = rig->context;
    return shell_run(profile->restore, profile->folder, NULL, profile->rig_timeout, problem) ||
           problem_prefix(problem, "the restore command ");
}

struct rig shell_rig(struct profile *profile)
{
    return (struct rig){profile->restore ? run_restore : NULL, .context = profile};
}
