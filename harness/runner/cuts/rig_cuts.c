#include "clock.h"
#include "cutting.h"

#include <stdlib.h>

enum { ANSWERS_THAT_END_A_SWEEP = 3 };

struct sweep_state {
    const struct cutter *cutter;
    struct trial *trial;
    struct rig *rig;
    struct cut_record *record;
    unsigned form;
    double patience; /* for the answer to an armed command */
};

struct cut_result {
    bool command_cut;
    bool recovery_cut;
    enum card_state state;
};

static bool arm(struct sweep_state *sweep, bool recovery, unsigned step)
{
    struct rig *rig = sweep->rig;
    struct problem problem = {0};
    if (sweep->trial->stopped)
        return false;
    trace_remark(sweep->cutter->bench->channel->trace, _("a cut is armed %s"),
                 rig_describe(rig, recovery, step).text);
    if (!(recovery ? rig->tear_recovery : rig->tear)(rig, step, &problem))
        trial_error(sweep->trial, "%s", problem.text);
    return !sweep->trial->stopped;
}

/* Returns whether the cut landed. */
static bool send_armed(struct sweep_state *sweep, unsigned step)
{
    const struct cutter *cutter = sweep->cutter;
    struct card_link *link = cutter->bench->channel->link;
    if (!cutter->operations->seal(cutter->t, cutter->subject) || !arm(sweep, false, step))
        return false;
    double timeout = link->timeout;
    link->timeout =
        sweep->patience < timeout && !sweep->rig->tears_in_band ? sweep->patience : timeout;
    bool was_answered = cutter->operations->send(cutter->t, cutter->subject);
    link->timeout = timeout;
    return !was_answered;
}

/* Returns whether the power-up was cut, which may show only in the first command after it. */
static bool power_up_armed(struct sweep_state *sweep, unsigned step)
{
    struct channel *channel = sweep->cutter->bench->channel;
    struct response response;
    struct apdu probe = sweep->cutter->operations->probe();
    if (!arm(sweep, true, step))
        return false;
    uint64_t mute_power_ups = channel->link->mute_power_ups;
    return !channel_recover(channel) || channel->link->mute_power_ups != mute_power_ups ||
           channel_exchange(channel, &probe, &response) != LINK_OK;
}

static void say_which_cut(struct sweep_state *sweep, unsigned step, unsigned recovery_step)
{
    char *first = string_format(_("%s, after a cut %s"), sweep->record->form,
                                rig_describe(sweep->rig, false, step).text);
    char *both = recovery_step ? string_format(_("%s and another %s"), first,
                                               rig_describe(sweep->rig, true, recovery_step).text)
                               : NULL;
    trial_prefix_finding(sweep->trial, both ? both : first);
    free(both);
    free(first);
    sweep->trial->outcome.rerun_options =
        recovery_step ? string_format(" --cut %u:%u:%u", sweep->form, step, recovery_step)
                      : string_format(" --cut %u:%u", sweep->form, step);
}

/* `recovery_step` 0 leaves the recovery in peace. */
static struct cut_result try_cut(struct sweep_state *sweep, unsigned step, unsigned recovery_step)
{
    const struct cutter *cutter = sweep->cutter;
    struct cut_result result = {.state = STATE_BROKEN};
    bench_progress(cutter->bench, _("%s: step %u, cuts so far: %zu"), sweep->record->form, step,
                   sweep->record->cuts);
    cutter->operations->arrange(cutter->t, cutter->subject);
    if (sweep->trial->stopped)
        return result;
    result.command_cut = send_armed(sweep, step);
    result.recovery_cut =
        result.command_cut && recovery_step && power_up_armed(sweep, recovery_step);
    if (come_back(cutter, _("the cut")))
        result.state = cutter->operations->judge(cutter->t, cutter->subject, !result.command_cut);
    if (result.command_cut)
        count_cut(sweep->record, result.state);
    sweep->record->recovery_cuts += result.recovery_cut;
    if (sweep->trial->outcome.verdict == VERDICT_FAIL)
        say_which_cut(sweep, step, result.command_cut ? recovery_step : 0);
    return result;
}

static bool within_limit(struct sweep_state *sweep, unsigned step, const char *command)
{
    sweep->rig->cuts_for_ever |= step > sweep->rig->most_steps;
    if (sweep->rig->cuts_for_ever)
        trial_error(sweep->trial,
                    _("the rig still cut at step %u of %s; check it, or raise steps under [rig]"),
                    sweep->rig->most_steps, command);
    return !sweep->trial->stopped;
}

/* A recovery that even the first step does not cut has nothing to write. */
static void sweep_recovery(struct sweep_state *sweep, unsigned step)
{
    unsigned uncut = ANSWERS_THAT_END_A_SWEEP - 1;
    for (unsigned second = 1;
         uncut < ANSWERS_THAT_END_A_SWEEP && within_limit(sweep, second, "tear_recovery"); second++)
        uncut = try_cut(sweep, step, second).recovery_cut ? 0 : uncut + 1;
}

/*
 * A recovery may leave its journal standing, which shows only if the next write is cut as it
 * starts. The record is of the sweep alone, and --cut cannot repeat two cuts.
 */
static void cut_early_after_recovery(struct sweep_state sweep, unsigned recovered_step)
{
    struct cut_record uncounted = *sweep.record;
    struct outcome *outcome = &sweep.trial->outcome;
    sweep.record = &uncounted;
    for (unsigned early = 1; early < recovered_step && !sweep.trial->stopped; early *= 2) {
        try_cut(&sweep, recovered_step, 0);
        if (sweep.trial->stopped)
            return;
        try_cut(&sweep, early, 0);
        if (outcome->verdict != VERDICT_FAIL)
            continue;
        trial_note(sweep.trial, _("The command before it was cut too, %s"),
                   rig_describe(sweep.rig, false, recovered_step).text);
        free(outcome->rerun_options);
        outcome->rerun_options = NULL;
    }
}

static void sweep_command(struct sweep_state *sweep)
{
    static const char letters[] = {[STATE_OLD] = 'o', [STATE_NEW] = 'n', [STATE_BROKEN] = 'X'};
    unsigned answered = 0;
    unsigned first_new = 0;
    struct string_stream strip;
    string_stream_open(&strip);
    for (unsigned step = 1;
         answered < ANSWERS_THAT_END_A_SWEEP && within_limit(sweep, step, "tear"); step++) {
        struct cut_result result = try_cut(sweep, step, 0);
        answered = result.command_cut ? 0 : answered + 1;
        if (!first_new && result.command_cut && result.state == STATE_NEW)
            first_new = step;
        if (result.command_cut && sweep->rig->tear_recovery && !sweep->trial->stopped)
            sweep_recovery(sweep, step);
        if (sweep->trial->outcome.verdict == VERDICT_FAIL)
            fputc(letters[STATE_BROKEN], strip.file);
        else if (!sweep->trial->stopped)
            fputc(result.command_cut ? letters[result.state] : '-', strip.file);
    }
    sweep->record->strip = string_stream_close(&strip);
    cut_early_after_recovery(*sweep, first_new);
}

/* Once uncut: the command works, and how long it takes tells a mute card from a slow one. */
static double rehearse(const struct cutter *cutter)
{
    enum { TIMES_AS_LONG = 10 };
    const struct cut_operations *operations = cutter->operations;
    operations->arrange(cutter->t, cutter->subject);
    double start = clock_seconds();
    operations->rehearse(cutter->t, cutter->subject);
    double patience = 0.5 + TIMES_AS_LONG * (clock_seconds() - start);
    if (operations->check_rehearsal)
        operations->check_rehearsal(cutter->t, cutter->subject);
    return patience;
}

void cut_by_rig(const struct cutter *cutter, unsigned number, struct cut_record *record)
{
    const struct single_cut *only = &cutter->bench->only_cut;
    struct sweep_state sweep = {cutter, cutter->trial, cutter->bench->rig,
                                record, number,        rehearse(cutter)};
    if (only->recovery_step && !sweep.rig->tear_recovery)
        trial_skip(cutter->trial,
                   _("--cut names a step of the recovery, which needs tear_recovery under [rig]"));
    else if (only->form)
        try_cut(&sweep, only->step, only->recovery_step);
    else
        sweep_command(&sweep);
}
