#include "rig.h"

struct cut_text rig_describe(const struct rig *rig, bool recovery, unsigned step)
{
    struct cut_text cut = {""};
    string_append(cut.text, sizeof cut.text, "at step %u%s", step,
                  recovery ? " of the recovery" : "");
    if (rig->explain_step)
        string_append(cut.text, sizeof cut.text, " (%s)", rig->explain_step(step).text);
    return cut;
}
