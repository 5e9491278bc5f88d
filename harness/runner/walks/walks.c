#include "walks.h"

#include "replay.h"

#include <stdlib.h>
#include <string.h>

bool walk_add(struct walk *walk, const void *move)
{
    struct trial *trial = walk->walker->trial;
    size_t size = walk->walker->operations->format->size;
    if (walk->count == MOST_MOVES)
        trial_error(trial, _("the walk does not come to an end; this is a defect of rhctest"));
    if (trial->stopped)
        return false;
    memcpy((char *)walk->moves + walk->count++ * size, move, size);
    return true;
}

void walk_mark_stage(struct walk *walk)
{
    if (walk->stage_count < COUNT_OF(walk->stages) && !walk->walker->trial->stopped)
        walk->stages[walk->stage_count++] = walk->count;
}

static void take_given_steps(struct walk *walk, const struct route *route)
{
    const struct walker *walker = walk->walker;
    struct problem problem;
    if (route->learn) {
        walker->operations->get_ready(walk);
        route->learn(walk);
    }
    if (!steps_from_text(walker->operations->format, walker->bench->steps, walk->moves,
                         &walk->count, &problem))
        trial_error(walker->trial, "%s", problem.text);
    walker->operations->get_ready(walk);
    walk_make_moves(walk, walk->moves, walk->count);
    trial_skip(walker->trial,
               _("--steps made only these steps, and the card came through; leave it "
                 "out for the whole walk"));
}

static struct reach walk_once(struct walk *walk, const struct route *route, void **memo)
{
    const struct walk_operations *operations = walk->walker->operations;
    walk->count = walk->stage_count = 0;
    operations->get_ready(walk);
    walk_set_walking(walk, true);
    struct reach reach = route->follow(walk, memo);
    if (operations->finish)
        operations->finish(walk);
    walk_set_walking(walk, false);
    return reach;
}

/* Only the first walk is traced: a later failure keeps its own exchanges. */
static void take_route(struct walk *walk, const struct route *route)
{
    const struct bench *bench = walk->walker->bench;
    struct trial *trial = walk->walker->trial;
    struct trace *trace = bench->channel->trace;
    uint64_t walks = bench->walks ? bench->walks : 1;
    uint64_t steps = 0;
    struct reach least = {SIZE_MAX, 0};
    void *memo = NULL;
    bool was_paused = trace_pause(trace, false);
    prng_seed(&walk->prng, prng_next(walk->walker->seeds), "route");
    for (uint64_t done = 0; done < walks && !trial->stopped; done++) {
        if (done == 1)
            trace_remark(trace, _("the further walks are not traced"));
        trace_pause(trace, was_paused || done > 0);
        if (done > 0)
            bench_progress(bench, _("walk %ju of %ju"), done + 1, walks);
        struct reach reach = walk_once(walk, route, &memo);
        least = reach.covered < least.covered ? reach : least;
        steps += walk->count;
    }
    trace_pause(trace, was_paused);
    free(memo);
    if (trial->stopped)
        return;
    trial_note(trial, P_("%ju walk of %ju steps", "%ju walks of %ju steps in all", walks), walks,
               steps);
    if (route->coverage)
        trial_note(trial, _(route->coverage), least.covered, least.possible);
}

void walk_route(const struct walker *walker, const struct route *route)
{
    struct walk *walk = memory_new(sizeof *walk);
    walk->t = walker->t;
    walk->context = walker->context;
    walk->walker = walker;
    walk->moves = memory_new(MOST_MOVES * walker->operations->format->size);
    if (walker->bench->steps) {
        take_given_steps(walk, route);
    } else {
        take_route(walk, route);
        if (walker->trial->outcome.verdict == VERDICT_FAIL && walk->count > 0 &&
            !walker->bench->skips_shrinking)
            walk_report_shortest(walk);
    }
    free(walk->moves);
    free(walk);
}
