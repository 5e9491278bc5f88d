#include "runner.h"

#include "aftercare.h"
#include "clock.h"
#include "one_case.h"
#include "plan.h"
#include "run_results.h"

#include <stdlib.h>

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
    for (size_t done = 0; has_work && !runner_is_halted(runner) && clock_seconds() < deadline;
         done = (done + 1) % count) {
        start_case(runner, order[done], done);
        run_again(runner, order[done], runner->results->rounds + 1);
        runner->results->rounds += done + 1 == count;
    }
    trace_pause(trace, false);
}

void run_cases(const struct run *run, struct results *results)
{
    struct bench bench = *run->bench;
    bench.selection = run->selection;
    struct runner runner = {run, run->family, bench, *run->bench->rig, .results = results};
    const struct selected_case *cases = run->selection->cases;
    size_t *planned = plan_order(run->selection, run->bench);
    const size_t *order = run->order ? run->order : planned;
    double start = clock_seconds();
    run_results_start(run, results);
    double earlier_seconds = results->seconds;
    runner.finished = memory_new(results->count * sizeof *runner.finished);
    runner.terminal = run->family->terminal->open(&bench, results);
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
