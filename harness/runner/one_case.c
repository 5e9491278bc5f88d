#include "one_case.h"

#include "aftercare.h"
#include "clock.h"
#include "plan.h"
#include "run_results.h"
#include "simulator_log.h"

#include <stdlib.h>

enum {
    /* After so many cases in a row have lost the card, the rest would only wait for time-outs. */
    MOST_LOSSES_IN_A_ROW = 5
};

static void prepare(struct runner *runner, const struct test_case *test, struct trial *trial)
{
    struct problem problem;
    bool may_run = runner->family->terminal->prepare(runner->terminal, test, trial, &problem);
    /* A card that an earlier run left spent gets one restore before it counts against a case. */
    if (!runner->just_restored && runner->rig.restore &&
        runner->family->terminal->is_spent(runner->terminal)) {
        outcome_free(&trial->outcome);
        *trial = (struct trial){trace_recent_of, trial->source, .stopped = false};
        trial->stopped = !restore_card(runner, &trial->outcome);
        may_run = runner->family->terminal->prepare(runner->terminal, test, trial, &problem);
    }
    runner->just_restored = false;
    if (!may_run) {
        trial_error(trial, "%s", problem.text);
        runner_halt(runner, problem.text);
    }
}

static void watch_the_link(struct runner *runner, struct outcome *outcome)
{
    struct channel *channel = runner->bench.channel;
    runner->losses_in_a_row = channel->broken ? runner->losses_in_a_row + 1 : 0;
    bool is_gone = channel->broken && !channel_recover(channel);
    if (is_gone && channel->link->denies_atr && runner->rig.restore)
        restore_card(runner, outcome);
    else if (is_gone)
        runner_halt_without_card(runner);
    else if (runner->losses_in_a_row == MOST_LOSSES_IN_A_ROW)
        runner_halt(runner, _("the card was lost in five cases in a row"));
}

static void run_steps(void *context)
{
    struct job *job = context;
    const struct test_case *test = job->test;
    prepare(job->runner, test, job->trial);
    if (!job->trial->stopped && test->run)
        test->run(job->runner->terminal);
    else if (!job->trial->stopped && test->run_row)
        test->run_row(job->runner->terminal, test->row);
    if (!job->trial->stopped && job->runner->family->terminal->conclude)
        job->runner->family->terminal->conclude(job->runner->terminal);
}

static void take_steps(struct runner *runner, const struct test_case *test, struct trial *trial)
{
    struct problem problem;
    trace_begin(runner->bench.channel->trace, test->id, test->title);
    if (!runner_do_job(run_steps, (struct job){runner, test, trial, NULL}, &problem))
        trial_error(trial, "%s", problem.text);
}

static struct outcome try_case(struct runner *runner, const struct test_case *test)
{
    struct channel *channel = runner->bench.channel;
    struct trial trial = {trace_recent_of, channel->trace, .stopped = false};
    simulator_log_drop(&runner->bench);
    take_steps(runner, test, &trial);
    if (trial.checks == 0)
        trial_error(&trial, _("the case judged nothing; this is a defect of rhctest"));
    runner_add_findings(runner, &trial.outcome);
    simulator_log_judge(&runner->bench, test, true, &trial.outcome);
    trace_remark(channel->trace, "%s", _(verdict_name(trial.outcome.verdict)));
    bool lost = channel->broken;
    watch_the_link(runner, &trial.outcome);
    trial.outcome.unfinished |=
        trial.outcome.verdict == VERDICT_ERROR && (lost || runner_is_halted(runner));
    if (!channel->broken)
        clean_up_after(runner, test, &trial.outcome);
    simulator_log_judge(&runner->bench, test, false, &trial.outcome);
    return trial.outcome;
}

void put_back_at_last(struct runner *runner)
{
    static const struct test_case no_case = {"put-back", VERBATIM("Putting the card back"),
                                             .keys = 0};
    struct channel *channel = runner->bench.channel;
    uint64_t commands = channel->meter.commands;
    struct trial trial = {0};
    if (!runner->family->terminal->is_owed_put_back ||
        !runner->family->terminal->is_owed_put_back(runner->terminal))
        return;
    take_steps(runner, &no_case, &trial);
    outcome_free(&trial.outcome);
    trial.outcome.verdict = VERDICT_ERROR; /* so the clean-up believes nothing */
    if (!channel->broken)
        clean_up_after(runner, NULL, &trial.outcome);
    if (runner->family->terminal->is_owed_put_back(runner->terminal))
        string_list_add(&runner->results->troubles, _("the card could not be put back"));
    outcome_free(&trial.outcome);
    runner->results->other_apdus += channel->meter.commands - commands;
}

static void narrow_rerun(struct case_result *result)
{
    if (!result->outcome.rerun_options || !result->rerun)
        return;
    char *rerun = string_format("%s%s", result->rerun, result->outcome.rerun_options);
    free(result->rerun);
    result->rerun = rerun;
}

void run_case(struct runner *runner, const struct test_case *test, struct case_result *result)
{
    const struct channel *channel = runner->bench.channel;
    /* By the rig as the user set it up: a restore command that has failed is no reason to skip. */
    char *skip_reason = plan_skip_reason(test, runner->run->bench, runner->harm_left);
    outcome_free(&result->outcome);
    if (skip_reason) {
        result->outcome = (struct outcome){VERDICT_SKIPPED, .message = skip_reason};
    } else if (runner_is_halted(runner)) {
        set_not_run(&result->outcome, runner->halt.text);
    } else if (!plan_permits(test->harm, &runner->bench) && !runner->rig.restore) {
        set_not_run(&result->outcome, _("it is destructive, and the restore command has failed"));
    } else {
        if (test->harm != HARMLESS)
            look_at_whole_card(runner);
        uint64_t commands = channel->meter.commands;
        double card_seconds = channel->meter.seconds;
        double start = clock_seconds();
        result->outcome = try_case(runner, test);
        runner->harm_left = plan_harm_left(runner->harm_left, test, runner->run->bench);
        narrow_rerun(result);
        result->apdus = channel->meter.commands - commands;
        result->card_seconds = channel->meter.seconds - card_seconds;
        result->seconds = clock_seconds() - start;
    }
}
