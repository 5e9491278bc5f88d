/* Takes a card along a route, as often as --walks says, and reports a failure in its shortest form.
 */
#include "move_text.h"
#include "routes.h"
#include "shrinking.h"

#include "breaches.h"
#include "contents.h"
#include "renewal.h"

#include <stdlib.h>

struct failure {
    struct terminal *t;
    enum model_rule rule; /* MODEL_RULES if it was not the model that found it */
    enum ef damaged_file;
    bool bench_failed;
};

static void make_moves(struct terminal *t, const struct move *moves, size_t count)
{
    bool was_strict = judge_by_model(t, true);
    for (size_t i = 0; i < count; i++)
        make_move(t, moves[i]);
    judge_by_model(t, was_strict);
}

/* Putting a faulty card back may damage it anew, which must not count against the next attempt. */
static void start_over(struct failure *failure)
{
    if (failure->rule == RULE_TRIES || failure->rule == RULE_TEMPORARY_LOCK)
        doubt_counters(failure->t);
    renew_card(failure->t);
    if (failure->damaged_file != NO_EF)
        read_file(failure->t, failure->damaged_file);
    start_afresh(failure->t);
    forget_last_breach(failure->t);
}

/* Returns the outcome of these moves alone, with all their exchanges. */
static struct outcome replay(struct failure *failure, const struct move *moves, size_t count)
{
    struct terminal *t = failure->t;
    struct trace *trace = channel_of(t)->trace;
    struct trial trial = {0};
    struct trial *outer = swap_trial(t, &trial);
    start_over(failure);
    failure->bench_failed |= stopped(t);
    struct trace_span span = {trace_position(trace), 0};
    make_moves(t, moves, count);
    span.end = trace_position(trace);
    free(trial.outcome.exchanges);
    trial.outcome.exchanges = trace_excerpt(trace, span);
    swap_trial(t, outer);
    return trial.outcome;
}

static bool fails_alike(void *context, const struct move *moves, size_t count)
{
    struct failure *failure = context;
    if (failure->bench_failed || is_interrupted(failure->t))
        return false;
    struct outcome outcome = replay(failure, moves, count);
    bool alike = outcome.verdict == VERDICT_FAIL && last_breach(failure->t)->rule == failure->rule;
    outcome_free(&outcome);
    return alike;
}

static void report_shortest_form(struct walk *walk)
{
    struct terminal *t = walk->t;
    struct trace *trace = channel_of(t)->trace;
    struct outcome *outcome = &trial_of(t)->outcome;
    struct failure failure = {t, last_breach(t)->rule, last_breach(t)->file, false};
    size_t length = walk->count;
    bool was_paused = trace_pause(trace, true);
    bool fails_again = shrink(walk, fails_alike, &failure);
    trace_pause(trace, was_paused);
    trace_remark(trace, _("shorter walks were tried, and are not traced"));
    struct outcome shortest =
        fails_again ? replay(&failure, walk->moves, walk->count) : (struct outcome){0};
    if (shortest.verdict != VERDICT_FAIL) {
        outcome_free(&shortest);
        trial_note(trial_of(t),
                   _("The walk failed at step %zu, and not when it was made again, so it was not "
                     "shortened"),
                   length);
        return;
    }
    outcome_free(outcome);
    *outcome = shortest;
    char *steps = moves_to_text(walk->moves, walk->count);
    trial_note(trial_of(t),
               _("The walk failed at step %zu. These %zu steps, after a reset, fail alike: %s"),
               length, walk->count, steps);
    outcome->rerun_options = string_format(" --steps %s", steps);
    free(steps);
}

static void take_given_steps(struct walk *walk, const struct route *route)
{
    struct problem problem;
    struct terminal *t = walk->t;
    if (route->learn) {
        fill_counters(t);
        route->learn(walk);
    }
    if (!moves_from_text(bench_of(t)->steps, walk->moves, &walk->count, &problem))
        trial_error(trial_of(t), "%s", problem.text);
    fill_counters(t);
    make_moves(t, walk->moves, walk->count);
    trial_skip(trial_of(t), _("--steps made only these steps, and the card came through; leave it "
                              "out for the whole walk"));
}

static bool has_write(const struct walk *walk)
{
    for (size_t i = 0; i < walk->count; i++)
        if (walk->moves[i].verb >= WRITE_BYTES)
            return true;
    return false;
}

static struct reach walk_once(struct walk *walk, const struct route *route, void **memo)
{
    walk->count = walk->stage_count = 0;
    bool was_strict = judge_by_model(walk->t, true);
    struct reach reach = route->follow(walk, memo);
    if (has_write(walk))
        look_at_every_file(walk);
    judge_by_model(walk->t, was_strict);
    return reach;
}

/* Only the first walk is traced: a later failure keeps its own exchanges. */
static void take_route(struct walk *walk, const struct route *route)
{
    struct terminal *t = walk->t;
    struct trace *trace = channel_of(t)->trace;
    uint64_t walks = bench_of(t)->walks ? bench_of(t)->walks : 1;
    uint64_t steps = 0;
    struct reach least = {SIZE_MAX, 0};
    void *memo = NULL;
    bool was_paused = trace_pause(trace, false);
    prng_seed(&walk->prng, prng_next(prng_of(t)), "route");
    for (uint64_t done = 0; done < walks && !stopped(t); done++) {
        if (done == 1)
            trace_remark(trace, _("the further walks are not traced"));
        trace_pause(trace, was_paused || done > 0);
        if (done > 0)
            bench_progress(bench_of(t), _("walk %ju of %ju"), done + 1, walks);
        fill_counters(t);
        struct reach reach = walk_once(walk, route, &memo);
        least = reach.covered < least.covered ? reach : least;
        steps += walk->count;
    }
    trace_pause(trace, was_paused);
    free(memo);
    if (stopped(t))
        return;
    trial_note(trial_of(t), P_("%ju walk of %ju steps", "%ju walks of %ju steps in all", walks),
               walks, steps);
    if (route->coverage)
        trial_note(trial_of(t), _(route->coverage), least.covered, least.possible);
}

void run_walks(struct terminal *t, const void *route)
{
    struct walk *walk = memory_new(sizeof *walk);
    walk->t = t;
    forget_last_breach(t);
    if (bench_of(t)->steps) {
        take_given_steps(walk, route);
    } else {
        take_route(walk, route);
        if (trial_of(t)->outcome.verdict == VERDICT_FAIL && walk->count > 0 &&
            !bench_of(t)->skips_shrinking)
            report_shortest_form(walk);
    }
    free(walk);
}
