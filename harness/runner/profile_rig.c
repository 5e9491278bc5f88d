#include "profile_rig.h"

#include "shell.h"

#include <strings.h>

static bool is_word(const char *command, const char *word)
{
    return command && strcasecmp(command, word) == 0;
}

static bool is_in_band(const char *command)
{
    return is_word(command, "in-band");
}

static bool carry_out(const struct rig *rig, enum rig_order order, unsigned step,
                      struct problem *problem)
{
    static const char *const names[] = {"restore", "tear", "tear_recovery"};
    const struct profile *profile = rig->context;
    const char *commands[] = {profile->restore, profile->tear, profile->tear_recovery};
    char variable[40];
    if (is_in_band(commands[order]))
        return rig->link->operations->order(rig->link, order, step, problem) ||
               problem_prefix(problem, _("the in-band order for %s "), names[order]);
    snprintf(variable, sizeof variable, "RHCTEST_TEAR_STEP=%u", step);
    return shell_run(commands[order], profile->folder, step ? variable : NULL, profile->rig_timeout,
                     problem) ||
           problem_prefix(problem, _("the %s command "), names[order]);
}

static bool restore(struct rig *rig, struct problem *problem)
{
    return carry_out(rig, ORDER_RESTORE, 0, problem);
}

static bool tear(struct rig *rig, unsigned step, struct problem *problem)
{
    return carry_out(rig, ORDER_TEAR, step, problem);
}

static bool tear_recovery(struct rig *rig, unsigned step, struct problem *problem)
{
    return carry_out(rig, ORDER_TEAR_RECOVERY, step, problem);
}

struct rig profile_rig(struct profile *profile)
{
    bool manual = is_word(profile->tear, "manual");
    return (struct rig){
        .restore = profile->restore ? restore : NULL,
        .tear = profile->tear && !manual ? tear : NULL,
        .tear_recovery = profile->tear_recovery && !manual ? tear_recovery : NULL,
        .context = profile,
        .restores_in_band = is_in_band(profile->restore),
        .tears_in_band = is_in_band(profile->tear) &&
                         (!profile->tear_recovery || is_in_band(profile->tear_recovery)),
        .most_steps = profile->rig_steps,
        .cuts_by_hand = manual ? profile->rig_pulls : 0,
    };
}

bool profile_orders_in_band(const struct profile *profile)
{
    return is_in_band(profile->restore) || is_in_band(profile->tear) ||
           is_in_band(profile->tear_recovery);
}
