#include "bench.h"
#include "clock.h"
#include "cutting.h"

#include <stdlib.h>

enum { ANSWERS_THAT_END_A_SWEEP = 3 };

struct sweep_state {
    struct terminal *t;
    struct subject *subject;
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

static bool arm(struct terminal *t, struct rig *rig, bool recovery, unsigned step)
{
    struct problem problem = {0};
    if (stopped(t))
        return false;
    trace_remark(channel_of(t)->trace, _("a cut is armed %s"),
                 rig_describe(rig, recovery, step).text);
    if (!(recovery ? rig->tear_recovery : rig->tear)(rig, step, &problem))
        trial_error(trial_of(t), "%s", problem.text);
    return !stopped(t);
}

/* Returns whether the cut landed. Its challenge comes first: the rig arms the very next command. */
static bool send_armed(struct sweep_state *sweep, unsigned step)
{
    struct terminal *t = sweep->t;
    const struct command *command = &sweep->subject->scene.command;
    struct card_link *link = channel_of(t)->link;
    struct apdu sealed;
    struct response response;
    if (!seal_command(t, command, &sealed) || !arm(t, sweep->rig, false, step))
        return false;
    double timeout = link->timeout;
    link->timeout = sweep->patience < timeout ? sweep->patience : timeout;
    enum link_status status = send_sealed(t, command, &sealed, &response);
    link->timeout = timeout;
    if (status == LINK_OK)
        expect_answer(t, response.sw == SW_OK, command, _("9000, or no answer"), &response);
    return status != LINK_OK;
}

/* Returns whether the power-up was cut, which may show only in the first command after it. */
static bool power_up_armed(struct sweep_state *sweep, unsigned step)
{
    struct channel *channel = channel_of(sweep->t);
    struct response response;
    struct command probe = select_df(MF);
    if (!arm(sweep->t, sweep->rig, true, step))
        return false;
    uint64_t mute_power_ups = channel->link->mute_power_ups;
    return !channel_recover(channel) || channel->link->mute_power_ups != mute_power_ups ||
           channel_exchange(channel, &probe.apdu, &response) != LINK_OK;
}

static void say_which_cut(struct sweep_state *sweep, unsigned step, unsigned recovery_step)
{
    struct outcome *outcome = &trial_of(sweep->t)->outcome;
    struct phrase cut = phrase_of(_("%s, after a cut %s"), _(sweep->subject->form->name),
                                  rig_describe(sweep->rig, false, step).text);
    if (recovery_step)
        cut = phrase_of(_("%s and another %s"), cut.text,
                        rig_describe(sweep->rig, true, recovery_step).text);
    trial_prefix_finding(trial_of(sweep->t), cut.text);
    outcome->rerun_options =
        recovery_step ? string_format(" --cut %u:%u:%u", sweep->form, step, recovery_step)
                      : string_format(" --cut %u:%u", sweep->form, step);
}

/* `recovery_step` 0 leaves the recovery in peace. */
static struct cut_result try_cut(struct sweep_state *sweep, unsigned step, unsigned recovery_step)
{
    struct terminal *t = sweep->t;
    struct cut_result result = {.state = STATE_BROKEN};
    bench_progress(bench_of(t), _("%s: step %u, cuts so far: %zu"), _(sweep->subject->form->name),
                   step, sweep->record->cuts);
    subject_arrange(t, sweep->subject);
    if (stopped(t))
        return result;
    result.command_cut = send_armed(sweep, step);
    result.recovery_cut =
        result.command_cut && recovery_step && power_up_armed(sweep, recovery_step);
    if (come_back(t, _("the cut")))
        result.state = subject_judge(t, sweep->subject, !result.command_cut);
    if (result.command_cut)
        count_cut(sweep->record, result.state);
    sweep->record->recovery_cuts += result.recovery_cut;
    if (trial_of(t)->outcome.verdict == VERDICT_FAIL)
        say_which_cut(sweep, step, result.command_cut ? recovery_step : 0);
    return result;
}

static bool within_limit(struct sweep_state *sweep, unsigned step, const char *command)
{
    sweep->rig->cuts_for_ever |= step > sweep->rig->most_steps;
    if (sweep->rig->cuts_for_ever)
        trial_error(trial_of(sweep->t),
                    _("the rig still cut at step %u of %s; check it, or raise steps under [rig]"),
                    sweep->rig->most_steps, command);
    return !stopped(sweep->t);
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
    struct outcome *outcome = &trial_of(sweep.t)->outcome;
    sweep.record = &uncounted;
    for (unsigned early = 1; early < recovered_step && !stopped(sweep.t); early *= 2) {
        try_cut(&sweep, recovered_step, 0);
        if (stopped(sweep.t))
            return;
        try_cut(&sweep, early, 0);
        if (outcome->verdict != VERDICT_FAIL)
            continue;
        trial_note(trial_of(sweep.t), _("The command before it was cut too, %s"),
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
        if (result.command_cut && sweep->rig->tear_recovery && !stopped(sweep->t))
            sweep_recovery(sweep, step);
        if (trial_of(sweep->t)->outcome.verdict == VERDICT_FAIL)
            fputc(letters[STATE_BROKEN], strip.file);
        else if (!stopped(sweep->t))
            fputc(result.command_cut ? letters[result.state] : '-', strip.file);
    }
    sweep->record->strip = string_stream_close(&strip);
    cut_early_after_recovery(*sweep, first_new);
}

/* Once uncut: the command works, and how long it takes tells a mute card from a slow one. */
static double rehearse(struct terminal *t, struct subject *subject)
{
    enum { TIMES_AS_LONG = 10 };
    subject_arrange(t, subject);
    double start = clock_seconds();
    require_success(t, subject->scene.command);
    double patience = 0.5 + TIMES_AS_LONG * (clock_seconds() - start);
    if (subject->scene.file != NO_EF &&
        !image_equals(&subject->new, contents_of(t, subject->scene.file), NULL))
        trial_error(trial_of(t), _("%s does not write rightly even with no cut"),
                    _(subject->form->name));
    return patience;
}

void cut_by_rig(struct terminal *t, struct subject *subject, unsigned number,
                struct cut_record *record)
{
    const struct single_cut *only = &bench_of(t)->only_cut;
    struct sweep_state sweep = {t, subject, bench_of(t)->rig, record, number, rehearse(t, subject)};
    if (only->recovery_step && !sweep.rig->tear_recovery)
        trial_skip(trial_of(t),
                   _("--cut names a step of the recovery, which needs tear_recovery under [rig]"));
    else if (only->form)
        try_cut(&sweep, only->step, only->recovery_step);
    else
        sweep_command(&sweep);
}
