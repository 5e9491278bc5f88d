/* Some readers keep the field on when told to cut the power. */
#include "flows.h"
#include "state.h"
#include "survey.h"

static void walk_to_file(struct terminal *t, enum ef file)
{
    send_command(t, select_df(MF));
    send_command(t, select_df(DDF1));
    if (efs[file].df != DDF1)
        send_command(t, select_df(efs[file].df));
    send_command(t, select_ef(file));
}

static bool gives_a_record(struct terminal *t)
{
    return send_command(t, read_record(1)).length > 0;
}

static bool reset_keeps_file(struct terminal *t, enum reset_kind kind)
{
    walk_to_file(t, DDF1_EF05);
    send_reset(t, kind);
    return gives_a_record(t);
}

/* One after the other, as any command may void a challenge, and using it grants the right. */
static bool reset_keeps_right_and_challenge(struct terminal *t, enum reset_kind kind, enum df df)
{
    struct command authentication =
        external_authentication(t->keys, dfs[df].read_key, FIRST_KEY_VERSION);
    walk_to_file(t, dfs[df].guarded_file);
    status_word sw = send_command(t, authentication).sw;
    if (sw_counts_tries(sw))
        t->ledger.keys[authentication.key].rejections[FIRST_KEY_VERSION] = sw;
    if (sw != SW_OK)
        return true; /* nothing shows that the card is at fault */
    send_reset(t, kind);
    if (!gives_a_record(t))
        return false;
    send_command(t, get_challenge());
    send_reset(t, kind);
    return send_command(t, with_old_challenge(authentication)).sw == SW_OK;
}

static enum df df_with_read_key_at_hand(const struct terminal *t)
{
    FOR_EACH_DF (df,
                 t->survey.has_card_factor && t->survey.has_province_factor ? DFS_WITH_FILES : 0)
        if (key_is_at_hand(t, dfs[df].read_key))
            return df;
    return NO_DF;
}

/* If only a part of the session outlasts a reset, the reset has arrived, and the card is at fault.
 */
static bool swallows(struct terminal *t, enum reset_kind kind)
{
    struct problem other_card;
    if (!reset_keeps_file(t, kind))
        return false;
    enum df df = df_with_read_key_at_hand(t);
    return df == NO_DF || !(t->survey.confirmed || confirm_card(t, &other_card)) ||
           reset_keeps_right_and_challenge(t, kind, df);
}

void survey_reader(struct terminal *t)
{
    if (!t->channel->link->has_reader) /* so whoever judges the trace can trust its resets */
        trace_remark(t->channel->trace, _("no reader stands before the card"));
    for (enum reset_kind kind = RESET_COLD; t->channel->link->has_reader && kind <= RESET_WARM;
         kind++)
        t->survey.reader_swallows[kind] = swallows(t, kind) && !stopped(t);
    t->survey.resets_checked = !stopped(t);
}
