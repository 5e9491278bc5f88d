#include "resets.h"

#include "exchange.h"
#include "state.h"

void send_reset(struct terminal *t, enum reset_kind kind)
{
    if (stopped(t))
        return;
    bool worked = kind == RESET_COLD ? channel_power_cycle(t->channel)
                                     : channel_reset(t->channel, RESET_WARM);
    note_reset(t, kind);
    t->bench_troubles += !worked;
    if (!worked)
        trial_error(t->trial, _("the card cannot be reset: %s"), t->channel->problem.text);
}

void require_reset(struct terminal *t, enum reset_kind kind)
{
    if (t->survey.reader_swallows[kind])
        trial_error(t->trial,
                    kind == RESET_COLD
                        ? _("the reader '%s' keeps the field on when told to cut the power, and "
                            "this case rests on a reset; use another reader")
                        : _("the reader '%s' passes no warm reset on to the card, and this case "
                            "rests on one; use another reader"),
                    t->channel->link->name);
}

static void reset(struct terminal *t, enum reset_kind kind)
{
    require_reset(t, kind);
    send_reset(t, kind);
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
    if (t->survey.reader_swallows[RESET_COLD] && !t->ledger.unusable[MF])
        for (size_t i = 0; i < COUNT_OF(away_and_back); i++)
            send_unprotected(t, select_df(away_and_back[i]));
}
