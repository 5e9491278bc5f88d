#include "builtin_rig.h"

static bool restore(struct rig *rig, struct problem *problem)
{
    (void)problem;
    emulator_reissue(rig->context);
    return true;
}

static bool tear(struct rig *rig, unsigned step, struct problem *problem)
{
    (void)problem;
    emulator_cut_next_command(rig->context, step);
    return true;
}

static bool tear_recovery(struct rig *rig, unsigned step, struct problem *problem)
{
    (void)problem;
    emulator_cut_next_power_up(rig->context, step);
    return true;
}

static struct cut_text explain_step(unsigned step)
{
    struct cut_text cut = {""};
    emulator_explain_step(step, cut.text, sizeof cut.text);
    return cut;
}

struct rig builtin_rig(struct emulator *emulator)
{
    return (struct rig){restore,      tear,     tear_recovery,
                        explain_step, emulator, .most_steps = DEFAULT_MOST_STEPS};
}
