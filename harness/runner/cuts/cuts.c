#include "cuts.h"

#include "cutting.h"

static void cut_target(const struct cutter *cutter, const struct cut_target *target,
                       unsigned number)
{
    struct cut_record *record = outcome_add_cuts(&cutter->trial->outcome, _(target->name));
    cutter->operations->begin(cutter->t, cutter->subject, target->row);
    if (cutter->bench->rig->cuts_by_hand)
        cut_by_hand(cutter, record);
    else
        cut_by_rig(cutter, number, record);
    if (cutter->operations->end)
        cutter->operations->end(cutter->t, cutter->subject);
    trial_note(cutter->trial,
               P_("%s: %zu cut, %zu of them with a second cut in the recovery; %zu left the old "
                  "state and %zu the new",
                  "%s: %zu cuts, %zu of them with a second cut in the recovery; %zu left the old "
                  "state and %zu the new",
                  record->cuts),
               record->form, record->cuts, record->recovery_cuts, record->left_old,
               record->left_new);
}

static void skip_as_uncut(const struct cutter *cutter, const struct cut_target *target)
{
    const struct rig *rig = cutter->bench->rig;
    if (rig->unattended)
        trial_skip(cutter->trial, _("no cut landed inside a command, as nobody pulled the card; "
                                    "run it again with an operator"));
    else if (rig->cuts_by_hand)
        trial_skip(cutter->trial, _("no cut landed inside %s; run it again"), _(target->name));
    else if (!target->may_write_nothing)
        trial_skip(cutter->trial, _("no cut landed inside %s; the rig must cut sooner"),
                   _(target->name));
}

void cut_each(const struct cutter *cutter, const struct cut_target *targets, size_t count)
{
    const struct outcome *outcome = &cutter->trial->outcome;
    unsigned only = cutter->bench->only_cut.form;
    size_t first_record = outcome->cut_count;
    for (unsigned number = 1; number <= count && !cutter->trial->stopped; number++)
        if (!only || only == number)
            cut_target(cutter, &targets[number - 1], number);
    /* A target that no cut landed in was not tested, whatever the others showed. */
    for (size_t i = first_record; i < outcome->cut_count; i++)
        if (outcome->cuts[i].cuts == 0)
            skip_as_uncut(cutter, &targets[only ? only - 1 : i - first_record]);
    if (only)
        trial_skip(cutter->trial, _("--cut tried one cut at most, and the card came through; leave "
                                    "it out to try them all"));
}
