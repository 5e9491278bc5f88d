#include "builtin_rig.h"

static bool restore(struct rig *rig, struct problem *problem)
{
    (void)problem;
    const struct chip *chip = rig->context;
    chip->operations->reissue(chip->state);
    return true;
}

static bool tear(struct rig *rig, unsigned step, struct problem *problem)
{
    (void)problem;
    const struct chip *chip = rig->context;
    chip->operations->cut_next_command(chip->state, step);
    return true;
}

static bool tear_recovery(struct rig *rig, unsigned step, struct problem *problem)
{
    (void)problem;
    const struct chip *chip = rig->context;
    chip->operations->cut_next_power_up(chip->state, step);
    return true;
}

struct rig builtin_rig(struct chip *chip)
{
    return (struct rig){restore,       tear,
                        tear_recovery, chip->operations->explain_step,
                        chip,          .most_steps = DEFAULT_MOST_STEPS};
}
