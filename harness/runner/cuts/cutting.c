#include "cutting.h"

/* Only in-band is there no rig or reader that could be to blame. */
static void stop_at_loss(const struct cutter *cutter, const char *after)
{
    const struct channel *channel = cutter->bench->channel;
    if (cutter->bench->rig->tears_in_band && channel->link->denies_atr)
        trial_stop_at(cutter->trial, VERDICT_FAIL, _("powering up"), _("an ATR"),
                      _("none, at each of several tries"));
    else
        trial_error(cutter->trial, _("the card did not come back after %s: %s"), after,
                    channel->problem.text);
}

bool come_back(const struct cutter *cutter, const char *after)
{
    if (!cutter->trial->stopped && !channel_recover(cutter->bench->channel))
        stop_at_loss(cutter, after);
    cutter->operations->note_power_cycle(cutter->t);
    return !cutter->trial->stopped;
}

void count_cut(struct cut_record *record, enum card_state state)
{
    record->cuts++;
    record->left_old += state == STATE_OLD;
    record->left_new += state == STATE_NEW;
}
