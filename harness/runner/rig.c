#include "rig.h"

struct cut_text rig_describe(const struct rig *rig, bool recovery, unsigned step)
{
    struct cut_text place = {""};
    struct cut_text effect;
    struct cut_text cut = {""};
    string_print(place.text, sizeof place.text,
                 recovery ? _("at step %u of the recovery") : _("at step %u"), step);
    if (!rig->explain_step)
        return place;
    rig->explain_step(step, effect.text, sizeof effect.text);
    string_print(cut.text, sizeof cut.text, _("%s (%s)"), place.text, effect.text);
    return cut;
}
