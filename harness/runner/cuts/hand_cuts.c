/* tear = manual: the command is sent over and over, and an operator pulls the card. */
#include "clock.h"
#include "cutting.h"

#include <stdlib.h>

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
static enum pull write_until_pulled(const struct cutter *cutter)
{
    const struct cut_operations *operations = cutter->operations;
    struct channel *channel = cutter->bench->channel;
    struct trial trial = {0};
    bool in_command = false;
    uint64_t failures = channel->meter.failures;
    double deadline = clock_seconds() + TIMEOUTS_OF_PATIENCE * channel->link->timeout;
    struct trial *outer = operations->swap_trial(cutter->t, &trial);
    trace_remark(channel->trace, _("the writes until the pull are not traced"));
    bool was_paused = trace_pause(channel->trace, true);
    while (!trial.stopped && !in_command && clock_seconds() < deadline) {
        operations->arrange(cutter->t, cutter->subject);
        if (trial.stopped || !operations->seal(cutter->t, cutter->subject))
            break;
        in_command = !operations->send(cutter->t, cutter->subject);
        if (!in_command && !trial.stopped)
            operations->assume_new(cutter->t, cutter->subject);
    }
    trace_pause(channel->trace, was_paused);
    operations->swap_trial(cutter->t, outer);
    bool pulled = channel->broken || channel->meter.failures != failures;
    if (trial.stopped && !pulled)
        trial_error(outer, "%s", trial.outcome.message);
    outcome_free(&trial.outcome);
    if (in_command)
        return channel->broken ? PULLED_IN_COMMAND : DISTURBED_IN_COMMAND;
    return pulled ? PULLED_ELSEWHERE : NOT_PULLED;
}

static bool wait_for_card(const struct cutter *cutter)
{
    bench_ask(cutter->bench, _("Put the card back."));
    for (int timeouts = 1; timeouts < 2 * TIMEOUTS_OF_PATIENCE; timeouts++)
        if (channel_recover(cutter->bench->channel))
            break;
    return come_back(cutter, _("it was pulled"));
}

void cut_by_hand(const struct cutter *cutter, struct cut_record *record)
{
    struct rig *rig = cutter->bench->rig;
    struct trial *trial = cutter->trial;
    for (unsigned pulls = 0;
         record->cuts < rig->cuts_by_hand && pulls < PULLS_FOR_EACH_CUT * rig->cuts_by_hand &&
         !rig->unattended && !trial->stopped;
         pulls++) {
        bench_ask(cutter->bench, _("Pull the card away now: %s, cut %zu of %u."), record->form,
                  record->cuts + 1, rig->cuts_by_hand);
        enum pull pull = write_until_pulled(cutter);
        rig->unattended = pull == NOT_PULLED && !trial->stopped;
        if (pull == NOT_PULLED || !wait_for_card(cutter) || pull == PULLED_ELSEWHERE)
            continue;
        enum card_state state = cutter->operations->judge(cutter->t, cutter->subject, false);
        if (pull == PULLED_IN_COMMAND)
            count_cut(record, state);
        if (trial->outcome.verdict == VERDICT_FAIL) {
            char *circumstances = string_format(_("%s, after the card was pulled"), record->form);
            trial_prefix_finding(trial, circumstances);
            free(circumstances);
        }
    }
}
