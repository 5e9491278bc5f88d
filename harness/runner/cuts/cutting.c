#include "cutting.h"

bool come_back(const struct cutter *cutter, const char *after)
{
    struct channel *channel = cutter->bench->channel;
    if (!cutter->trial->stopped && !channel_recover(channel))
        trial_error(cutter->trial, _("the card did not come back after %s: %s"), after,
                    channel->problem.text);
    cutter->operations->note_power_cycle(cutter->t);
    return !cutter->trial->stopped;
}

void count_cut(struct cut_record *record, enum card_state state)
{
    record->cuts++;
    record->left_old += state == STATE_OLD;
    record->left_new += state == STATE_NEW;
}
