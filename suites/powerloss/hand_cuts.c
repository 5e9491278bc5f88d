/* tear = manual: the command is sent over and over, and an operator pulls the card. */
#include "bench.h"
#include "clock.h"
#include "cutting.h"

enum {
    /* Many pulls fall between two commands. */
    PULLS_FOR_EACH_CUT = 12,
    TIMEOUTS_OF_PATIENCE = 3,
};

enum pull {
    NOT_PULLED,
    PULLED_ELSEWHERE,
    PULLED_IN_COMMAND,
    /* As at the edge of the field: the answer was lost, but the card may never have lost power. */
    DISTURBED_IN_COMMAND,
};

/* In a trial of its own, as a loss of the card is no error here. */
static enum pull write_until_pulled(struct terminal *t, struct subject *subject)
{
    struct trial trial = {0};
    bool in_command = false;
    uint64_t failures = channel_of(t)->meter.failures;
    double deadline = clock_seconds() + TIMEOUTS_OF_PATIENCE * channel_of(t)->link->timeout;
    struct trial *outer = swap_trial(t, &trial);
    trace_remark(channel_of(t)->trace, _("the writes until the pull are not traced"));
    bool was_paused = trace_pause(channel_of(t)->trace, true);
    while (!stopped(t) && !in_command && clock_seconds() < deadline) {
        const struct command *command = &subject->scene.command;
        struct apdu sealed;
        struct response response;
        subject_arrange(t, subject);
        if (!seal_command(t, command, &sealed))
            break;
        in_command = send_sealed(t, command, &sealed, &response) != LINK_OK;
        if (!in_command && response.sw != SW_OK)
            reject_answer(t, command, _("9000 (success)"), &response);
        else if (!in_command)
            subject_assume_new(t, subject);
    }
    trace_pause(channel_of(t)->trace, was_paused);
    swap_trial(t, outer);
    bool pulled = channel_of(t)->broken || channel_of(t)->meter.failures != failures;
    if (trial.stopped && !pulled)
        trial_error(outer, "%s", trial.outcome.message);
    outcome_free(&trial.outcome);
    if (in_command)
        return channel_of(t)->broken ? PULLED_IN_COMMAND : DISTURBED_IN_COMMAND;
    return pulled ? PULLED_ELSEWHERE : NOT_PULLED;
}

static bool wait_for_card(struct terminal *t)
{
    bench_ask(bench_of(t), _("Put the card back."));
    for (int timeouts = 1; timeouts < 2 * TIMEOUTS_OF_PATIENCE; timeouts++)
        if (channel_recover(channel_of(t)))
            break;
    return come_back(t, _("it was pulled"));
}

void cut_by_hand(struct terminal *t, struct subject *subject, struct cut_record *record)
{
    struct rig *rig = bench_of(t)->rig;
    for (unsigned pulls = 0;
         record->cuts < rig->cuts_by_hand && pulls < PULLS_FOR_EACH_CUT * rig->cuts_by_hand &&
         !rig->unattended && !stopped(t);
         pulls++) {
        bench_ask(bench_of(t), _("Pull the card away now: %s, cut %zu of %u."),
                  _(subject->form->name), record->cuts + 1, rig->cuts_by_hand);
        enum pull pull = write_until_pulled(t, subject);
        rig->unattended = pull == NOT_PULLED && !stopped(t);
        if (pull == NOT_PULLED || !wait_for_card(t) || pull == PULLED_ELSEWHERE)
            continue;
        enum card_state state = subject_judge(t, subject, false);
        if (pull == PULLED_IN_COMMAND)
            count_cut(record, state);
        if (trial_of(t)->outcome.verdict == VERDICT_FAIL)
            trial_prefix_finding(
                trial_of(t),
                phrase_of(_("%s, after the card was pulled"), _(subject->form->name)).text);
    }
}
