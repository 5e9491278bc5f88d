#include "runner.h"

#include "clock.h"
#include "plan.h"
#include "rescue.h"
#include "run_results.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* After so many cases in a row have lost the card, the rest would only wait for time-outs. */
    MOST_LOSSES_IN_A_ROW = 5
};

struct runner {
    const struct run *run;
    const struct family *family;
    struct bench bench;
    struct rig rig; /* loses its restore command if that fails */
    struct terminal *terminal;
    struct results *results;
    bool *finished;
    struct case_result *last_pass;
    bool just_restored;
    bool looked_at_card;
    unsigned losses_in_a_row;
    bool halted;
    struct problem halt;
};

static void halt(struct runner *runner, const char *reason)
{
    if (!runner->halted)
        problem_set(&runner->halt, "%s", reason);
    runner->halted = true;
}

static void halt_without_card(struct runner *runner)
{
    struct problem gone;
    problem_set(&gone, _("the card is gone: %s"), runner->bench.channel->problem.text);
    halt(runner, gone.text);
}

static bool is_halted(struct runner *runner)
{
    if (runner->bench.interrupted && *runner->bench.interrupted)
        halt(runner, _("the run was interrupted; --resume goes on"));
    if (runner->run->bench->halt)
        halt(runner, runner->run->bench->halt);
    return runner->halted;
}

/* What went wrong after the case's own steps. A case that had passed is then an error. */
static void add_aftermath(struct runner *runner, struct outcome *outcome, const char *what,
                          bool lasts)
{
    char *text = string_format(_("clean-up: %s"), what);
    if (outcome->verdict == VERDICT_PASS) {
        outcome->verdict = VERDICT_ERROR;
        outcome->message = string_copy(text);
    } else {
        string_list_add(&outcome->notes, text);
    }
    if (lasts)
        string_list_add(&runner->results->troubles, text);
    free(text);
}

static bool restore(struct runner *runner, struct outcome *outcome)
{
    struct channel *channel = runner->bench.channel;
    struct problem problem;
    bool restored = bench_restore(&runner->bench, &runner->rig, &problem);
    if (restored) {
        runner->family->terminal->forget(runner->terminal);
    } else {
        runner->rig.restore = NULL;
        add_aftermath(runner, outcome, problem.text, true);
    }
    runner->just_restored = true;
    if (!channel_recover(channel)) {
        add_aftermath(runner, outcome, _("the card did not come back after the restore command"),
                      true);
        halt_without_card(runner);
    }
    return restored;
}

/* One call into the family, as `rescue_run` takes it. */
struct job {
    struct runner *runner;
    const struct test_case *test;
    struct trial *trial;
    struct cleanup *cleanup;
};

/* A job that is abandoned ends the run, but neither the clean-up nor the reports. */
static bool do_job(void (*work)(void *job), struct job job, struct problem *problem)
{
    struct trace *trace = job.runner->bench.channel->trace;
    bool was_paused = trace_pause(trace, false);
    trace_pause(trace, was_paused);
    if (rescue_run(work, &job, problem))
        return true;
    trace_pause(trace, was_paused);
    halt(job.runner, problem->text);
    return false;
}

static void run_clean_up(void *context)
{
    struct job *job = context;
    job->runner->family->terminal->clean_up(job->runner->terminal, job->cleanup);
}

static void clean_up(struct runner *runner, const struct test_case *test, struct outcome *outcome)
{
    bool went_wrong = outcome->verdict == VERDICT_FAIL || outcome->verdict == VERDICT_ERROR;
    bool spent = test && test->harm >= WEARS_CARD;
    struct cleanup cleanup = {went_wrong ? AFTER_TROUBLE : AFTER_PASS, .failures = {0}};
    struct problem problem;
    if (!test && !went_wrong)
        cleanup.occasion = AFTER_RUN;
    if (!spent || !runner->rig.restore) {
        trace_remark(runner->bench.channel->trace, "%s", _("clean-up"));
        if (!do_job(run_clean_up, (struct job){runner, .cleanup = &cleanup}, &problem))
            string_list_add(&cleanup.failures, problem.text);
    }
    runner->family->terminal->add_findings(runner->terminal, outcome);
    spent =
        spent || cleanup.failures.count > 0 || runner->family->terminal->is_spent(runner->terminal);
    bool restored = spent && runner->rig.restore && restore(runner, outcome);
    /* What the bench kept from its end is taken up again, at the latest when the run ends. */
    bool lasts = !restored && !(cleanup.unfinished && test);
    outcome->unfinished |= cleanup.unfinished && outcome->verdict == VERDICT_PASS;
    for (size_t i = 0; i < cleanup.failures.count; i++)
        add_aftermath(runner, outcome, cleanup.failures.items[i], lasts);
    string_list_free(&cleanup.failures);
}

static void prepare(struct runner *runner, const struct test_case *test, struct trial *trial)
{
    struct problem problem;
    bool may_run = runner->family->terminal->prepare(runner->terminal, test, trial, &problem);
    /* A card that an earlier run left spent gets one restore before it counts against a case. */
    if (!runner->just_restored && runner->rig.restore &&
        runner->family->terminal->is_spent(runner->terminal)) {
        outcome_free(&trial->outcome);
        *trial = (struct trial){trace_recent_of, trial->source, .stopped = false};
        trial->stopped = !restore(runner, &trial->outcome);
        may_run = runner->family->terminal->prepare(runner->terminal, test, trial, &problem);
    }
    runner->just_restored = false;
    if (!may_run) {
        trial_error(trial, "%s", problem.text);
        halt(runner, problem.text);
    }
}

static void watch_the_link(struct runner *runner)
{
    struct channel *channel = runner->bench.channel;
    runner->losses_in_a_row = channel->broken ? runner->losses_in_a_row + 1 : 0;
    if (channel->broken && !channel_recover(channel))
        halt_without_card(runner);
    else if (runner->losses_in_a_row == MOST_LOSSES_IN_A_ROW)
        halt(runner, _("the card was lost in five cases in a row"));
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
}

static void take_steps(struct runner *runner, const struct test_case *test, struct trial *trial)
{
    struct problem problem;
    trace_begin(runner->bench.channel->trace, test->id, test->title);
    if (!do_job(run_steps, (struct job){runner, test, trial, NULL}, &problem))
        trial_error(trial, "%s", problem.text);
}

static struct outcome try_case(struct runner *runner, const struct test_case *test)
{
    struct channel *channel = runner->bench.channel;
    struct trial trial = {trace_recent_of, channel->trace, .stopped = false};
    take_steps(runner, test, &trial);
    if (trial.checks == 0)
        trial_error(&trial, _("the case judged nothing; this is a defect of rhctest"));
    runner->family->terminal->add_findings(runner->terminal, &trial.outcome);
    trace_remark(channel->trace, "%s", _(verdict_name(trial.outcome.verdict)));
    bool lost = channel->broken;
    watch_the_link(runner);
    trial.outcome.unfinished |=
        trial.outcome.verdict == VERDICT_ERROR && (lost || is_halted(runner));
    if (!channel->broken)
        clean_up(runner, test, &trial.outcome);
    return trial.outcome;
}

/* What the last look finds fails the last case that passed, though an earlier one may be the cause.
 */
static void account_for(struct runner *runner, struct outcome *found)
{
    struct results *results = runner->results;
    if (found->verdict != VERDICT_FAIL || !runner->last_pass) {
        if (found->message)
            string_list_add(&results->troubles, found->message);
        string_list_add_all(&results->notes, &found->notes);
        return;
    }
    struct outcome passed = runner->last_pass->outcome;
    runner->last_pass->outcome = *found;
    string_list_add(&runner->last_pass->outcome.notes,
                    _("This was found by the look at the whole card after this case. An earlier "
                      "case may have caused it"));
    *found = passed;
}

/* A faulty card may have changed what no case was looking at. Once, before any is destructive. */
static void look_at_whole_card(struct runner *runner)
{
    const struct channel *channel = runner->bench.channel;
    uint64_t commands = channel->meter.commands;
    struct outcome outcome = {0};
    if (runner->looked_at_card || channel->broken || commands == 0)
        return;
    runner->looked_at_card = true;
    trace_begin(channel->trace, "end", VERBATIM("A last look at the whole card"));
    clean_up(runner, NULL, &outcome);
    account_for(runner, &outcome);
    outcome_free(&outcome);
    runner->results->other_apdus += channel->meter.commands - commands;
}

/* For a card that came back too late for its clean-up, and for a resumed run with no case left. */
static void put_back_at_last(struct runner *runner)
{
    static const struct test_case no_case = {"put-back", VERBATIM("Putting the card back"),
                                             .keys = 0};
    struct channel *channel = runner->bench.channel;
    uint64_t commands = channel->meter.commands;
    struct trial trial = {0};
    if (!runner->family->terminal->is_owed_put_back(runner->terminal))
        return;
    take_steps(runner, &no_case, &trial);
    outcome_free(&trial.outcome);
    trial.outcome.verdict = VERDICT_ERROR; /* so the clean-up believes nothing */
    if (!channel->broken)
        clean_up(runner, NULL, &trial.outcome);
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

static void run_case(struct runner *runner, const struct test_case *test,
                     struct case_result *result)
{
    const struct channel *channel = runner->bench.channel;
    /* By the rig as the user set it up: a restore command that has failed is no reason to skip. */
    char *skip_reason = plan_skip_reason(test, runner->run->bench);
    outcome_free(&result->outcome);
    if (skip_reason) {
        result->outcome = (struct outcome){VERDICT_SKIPPED, .message = skip_reason};
    } else if (is_halted(runner)) {
        set_not_run(&result->outcome, runner->halt.text);
    } else if (test->harm != HARMLESS && !runner->bench.destructive && !runner->rig.restore) {
        set_not_run(&result->outcome, _("it is destructive, and the restore command has failed"));
    } else {
        if (test->harm != HARMLESS)
            look_at_whole_card(runner);
        uint64_t commands = channel->meter.commands;
        double card_seconds = channel->meter.seconds;
        double start = clock_seconds();
        result->outcome = try_case(runner, test);
        narrow_rerun(result);
        result->apdus = channel->meter.commands - commands;
        result->card_seconds = channel->meter.seconds - card_seconds;
        result->seconds = clock_seconds() - start;
    }
}

static void announce_end(struct runner *runner, size_t index)
{
    const struct run_observer *observer = &runner->run->observer;
    const struct selection *selection = runner->run->selection;
    const struct clause *clause = selection->cases[index].clause;
    runner->finished[index] = true;
    if (observer->case_ends)
        observer->case_ends(observer->context, &runner->results->cases[index]);
    size_t first = index;
    while (first > 0 && selection->cases[first - 1].clause == clause)
        first--;
    size_t end = first;
    for (; end < selection->count && selection->cases[end].clause == clause; end++)
        if (!runner->finished[end])
            return;
    if (observer->clause_ends)
        observer->clause_ends(observer->context, runner->results->cases + first, end - first);
}

static void finish_run(struct runner *runner)
{
    const struct channel *channel = runner->bench.channel;
    struct results *results = runner->results;
    put_back_at_last(runner);
    look_at_whole_card(runner);
    if (runner->halted)
        string_list_add(&results->troubles, runner->halt.text);
    if (channel->saw_61xx)
        string_list_add(&results->readings, _("Data comes by 61xx and GET RESPONSE"));
}

static void start_case(const struct runner *runner, size_t index, size_t done)
{
    const struct run_observer *observer = &runner->run->observer;
    if (observer->case_starts)
        observer->case_starts(observer->context, &runner->results->cases[index], done,
                              runner->results->count);
}

/* The first failure stands, and until there is one, the first error. */
static void run_again(struct runner *runner, size_t index, uint64_t round)
{
    struct case_result *result = &runner->results->cases[index];
    struct case_result again = {.rerun = string_copy(result->rerun)};
    run_case(runner, runner->run->selection->cases[index].test, &again);
    enum verdict before = result->outcome.verdict;
    enum verdict now = again.outcome.verdict;
    result->apdus += again.apdus;
    result->seconds += again.seconds;
    result->card_seconds += again.card_seconds;
    if (before != VERDICT_FAIL &&
        (now == VERDICT_FAIL || (now == VERDICT_ERROR && before != VERDICT_ERROR))) {
        struct case_result earlier = {.rerun = result->rerun, .outcome = result->outcome};
        char *note = string_format(_("This is the verdict of round %ju"), round);
        result->rerun = again.rerun;
        result->outcome = again.outcome;
        string_list_add(&result->outcome.notes, note);
        free(note);
        again = earlier;
    }
    case_result_free(&again);
}

/* Only the first round is traced: a later failure keeps its last exchanges. */
static void repeat(struct runner *runner, const size_t *order, size_t count, double deadline)
{
    struct trace *trace = runner->bench.channel->trace;
    bool has_work = false;
    for (size_t i = 0; i < count; i++)
        has_work |= runner->results->cases[order[i]].apdus > 0;
    runner->results->rounds = !runner->halted;
    trace_pause(trace, true);
    for (size_t done = 0; has_work && !is_halted(runner) && clock_seconds() < deadline;
         done = (done + 1) % count) {
        start_case(runner, order[done], done);
        run_again(runner, order[done], runner->results->rounds + 1);
        runner->results->rounds += done + 1 == count;
    }
    trace_pause(trace, false);
}

void run_cases(const struct run *run, struct results *results)
{
    struct runner runner = {run, run->family, *run->bench, *run->bench->rig, .results = results};
    const struct selected_case *cases = run->selection->cases;
    size_t *planned = plan_order(run->selection, run->bench);
    const size_t *order = run->order ? run->order : planned;
    double start = clock_seconds();
    run_results_start(run, results);
    double earlier_seconds = results->seconds;
    runner.finished = memory_new(results->count * sizeof *runner.finished);
    runner.terminal = run->family->terminal->open(run->bench, results);
    /* With one card, the destructive cases come once, after the last round. */
    size_t repeated = run->repeat_seconds > 0 ? results->count : 0;
    while (repeated > 0 && run->bench->destructive && !runner.rig.restore &&
           cases[order[repeated - 1]].test->harm != HARMLESS)
        repeated--;
    for (size_t done = 0; done < results->count; done++) {
        start_case(&runner, order[done], done);
        if (results->cases[order[done]].outcome.unfinished)
            run_case(&runner, cases[order[done]].test, &results->cases[order[done]]);
        if (results->cases[order[done]].outcome.verdict == VERDICT_PASS)
            runner.last_pass = &results->cases[order[done]];
        results->seconds = earlier_seconds + clock_seconds() - start;
        if (done + 1 == repeated)
            repeat(&runner, order, repeated, start + run->repeat_seconds);
        for (size_t i = done + 1 == repeated ? 0 : done; done + 1 >= repeated && i <= done; i++)
            announce_end(&runner, order[i]);
    }
    finish_run(&runner);
    results->seconds = earlier_seconds + clock_seconds() - start;
    results->finished = true;
    run->family->terminal->close(runner.terminal);
    free(runner.finished);
    free(planned);
}
