#include "renewal.h"

#include "cleanup.h"
#include "locks.h"
#include "state.h"
#include "survey.h"

void fill_counters(struct terminal *t)
{
    const struct knowledge *known = &t->model.known;
    start_afresh(t);
    FOR_EACH_DF (df, APPLICATIONS)
        if (known->mac_errors[df].most > 0 || known->most_unblock_errors[df] > 0)
            clear_mac_errors(t, df);
    FOR_EACH_KEY (key, RIGHT_KEYS & ~known->full_counters) {
        if (current_df(t) != key_home(key) || key_home(key) == MF)
            enter_df(t, key_home(key));
        authenticate(t, key);
    }
    start_afresh(t);
}

void doubt_counters(struct terminal *t)
{
    struct knowledge *known = &t->model.known;
    known->full_counters = 0;
    FOR_EACH_DF (df, APPLICATIONS)
        known->mac_errors[df] = (struct range){0, MAC_ERRORS_THAT_LOCK - 1};
}

void renew_card(struct terminal *t)
{
    struct string_list failures = {0};
    put_card_back(t, false, &failures);
    if (failures.count > 0)
        trial_error(t->trial, "%s", failures.items[0]);
    string_list_free(&failures);
    fill_counters(t);
}

void reissue_card(struct terminal *t)
{
    struct problem problem;
    key_set keys = t->permit.keys;
    if (stopped(t))
        return;
    if (!bench_restore(t->bench, t->bench->rig, &problem))
        trial_error(t->trial, "%s", problem.text);
    else if (!channel_recover(t->channel))
        trial_error(t->trial, _("the card did not come back after the restore command"));
    if (stopped(t))
        return;
    forget_card(t);
    note_reset(t, RESET_COLD);
    t->permit.keys = ALL_KEYS;
    survey_card(t);
    t->permit.keys = keys;
    start_afresh(t);
}
