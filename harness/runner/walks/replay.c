#include "replay.h"

#include "shrinking.h"

#include <stdlib.h>

struct replays {
    struct walk *walk;
    bool bench_failed;
    bool cannot_start_over;
    struct outcome shortest; /* of the last try that failed alike */
};

void walk_set_walking(struct walk *walk, bool is_walking)
{
    if (walk->walker->operations->set_walking)
        walk->walker->operations->set_walking(walk, is_walking);
}

void walk_make_moves(struct walk *walk, const void *moves, size_t count)
{
    const struct walk_operations *operations = walk->walker->operations;
    walk_set_walking(walk, true);
    for (size_t i = 0; i < count; i++)
        operations->make_move(walk, (const char *)moves + i * operations->format->size);
    walk_set_walking(walk, false);
}

/* Returns the outcome of these moves alone, with all their exchanges. */
static struct outcome replay(struct replays *replays, const void *moves, size_t count)
{
    struct walk *walk = replays->walk;
    const struct walk_operations *operations = walk->walker->operations;
    struct trace *trace = walk->walker->bench->channel->trace;
    struct trial trial = {0};
    struct trial *outer = operations->swap_trial(walk->t, &trial);
    replays->cannot_start_over = replays->cannot_start_over || !operations->start_over(walk);
    replays->bench_failed |= trial.stopped;
    struct trace_span span = {trace_position(trace), 0};
    if (!replays->cannot_start_over)
        walk_make_moves(walk, moves, count);
    span.end = trace_position(trace);
    free(trial.outcome.exchanges);
    trial.outcome.exchanges = trace_excerpt(trace, span);
    operations->swap_trial(walk->t, outer);
    return trial.outcome;
}

static bool fails_alike(void *context, const void *moves, size_t count)
{
    struct replays *replays = context;
    const struct walker *walker = replays->walk->walker;
    if (replays->bench_failed || replays->cannot_start_over ||
        (walker->bench->interrupted && *walker->bench->interrupted))
        return false;
    struct outcome outcome = replay(replays, moves, count);
    bool alike = outcome.verdict == VERDICT_FAIL && !replays->cannot_start_over &&
                 walker->operations->fails_alike(replays->walk);
    outcome_free(alike ? &replays->shortest : &outcome);
    if (alike)
        replays->shortest = outcome;
    return alike;
}

/* Once more, for the trace. If the card has no room for that, the last try stands. */
static void confirm_shortest(struct replays *replays)
{
    struct outcome again = replay(replays, replays->walk->moves, replays->walk->count);
    outcome_free(replays->cannot_start_over ? &again : &replays->shortest);
    if (!replays->cannot_start_over)
        replays->shortest = again;
}

void walk_report_shortest(struct walk *walk)
{
    const struct walk_operations *operations = walk->walker->operations;
    struct trace *trace = walk->walker->bench->channel->trace;
    struct trial *trial = walk->walker->trial;
    struct replays replays = {.walk = walk};
    size_t length = walk->count;
    operations->note_failure(walk);
    bool was_paused = trace_pause(trace, true);
    bool fails_again = shrink(walk, fails_alike, &replays);
    trace_pause(trace, was_paused);
    trace_remark(trace, _("shorter walks were tried, and are not traced"));
    if (fails_again)
        confirm_shortest(&replays);
    if (replays.shortest.verdict != VERDICT_FAIL) {
        outcome_free(&replays.shortest);
        trial_note(trial,
                   replays.cannot_start_over
                       ? _("The walk failed at step %zu, and was not shortened, as this card "
                           "cannot be set up for another try")
                       : _("The walk failed at step %zu, and not when it was made again, so it was "
                           "not shortened"),
                   length);
        return;
    }
    outcome_free(&trial->outcome);
    trial->outcome = replays.shortest;
    char *steps = steps_to_text(operations->format, walk->moves, walk->count);
    trial_note(trial, _(operations->shortened_note), length, walk->count, steps);
    trial->outcome.rerun_options = string_format(" --steps %s", steps);
    free(steps);
}
