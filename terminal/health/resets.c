#include "resets.h"

/* Leaves the terminal's idea of where the card is alone. */
static void send_reset(struct terminal *t, enum reset_kind kind)
{
    if (stopped(t) || (kind == RESET_COLD ? channel_power_cycle(t->channel)
                                          : channel_reset(t->channel, RESET_WARM)))
        return;
    t->bench_troubles++;
    trial_error(t->trial, "the card cannot be reset: %s", t->channel->problem.text);
}

void require_reset(struct terminal *t, enum reset_kind kind)
{
    if (t->reader_swallows[kind])
        trial_error(t->trial,
                    kind == RESET_COLD
                        ? "the reader '%s' keeps the field on when told to cut the power, and "
                          "this case rests on a reset; use another reader"
                        : "the reader '%s' passes no warm reset on to the card, and this case "
                          "rests on one; use another reader",
                    t->channel->link->name);
}

static void reset(struct terminal *t, enum reset_kind kind)
{
    require_reset(t, kind);
    if (stopped(t))
        return;
    send_reset(t, kind);
    forget_position(t);
}

void power_cycle(struct terminal *t)
{
    reset(t, RESET_COLD);
}

void warm_reset(struct terminal *t)
{
    reset(t, RESET_WARM);
}

void start_afresh(struct terminal *t)
{
    static const enum df away_and_back[] = {MF, DDF1, MF};
    if (stopped(t))
        return;
    send_reset(t, RESET_COLD);
    forget_position(t);
    if (t->reader_swallows[RESET_COLD] && !t->unusable[MF])
        for (size_t i = 0; i < COUNT_OF(away_and_back); i++)
            send_command(t, select_df(away_and_back[i]));
}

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

bool reset_keeps_file(struct terminal *t, enum reset_kind kind)
{
    walk_to_file(t, DDF1_EF05);
    send_reset(t, kind);
    return gives_a_record(t);
}

/* One after the other, as any command may void a challenge, and using it grants the right. */
bool reset_keeps_right_and_challenge(struct terminal *t, enum reset_kind kind, enum df df)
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
