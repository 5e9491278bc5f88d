#include "cutting.h"

bool come_back(struct terminal *t, const char *after)
{
    if (!stopped(t) && !channel_recover(channel_of(t)))
        trial_error(trial_of(t), _("the card did not come back after %s: %s"), after,
                    channel_of(t)->problem.text);
    note_reset(t, RESET_COLD);
    return !stopped(t);
}

void count_cut(struct cut_record *record, enum card_state state)
{
    record->cuts++;
    record->left_old += state == STATE_OLD;
    record->left_new += state == STATE_NEW;
}
