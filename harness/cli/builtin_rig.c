#include "builtin_rig.h"

static bool restore(struct rig *rig, struct problem *problem)
{
    (void)problem;
    emulator_reissue(rig->context);
    return true;
}

struct rig builtin_rig(struct emulator *emulator)
{
    return (struct rig){restore, .context = emulator};
}
