/* What the walk engine needs of the health card. */
#include "move_text.h"
#include "routes.h"

#include "breaches.h"
#include "contents.h"
#include "renewal.h"

struct walk_state {
    bool was_strict;
    /* Of the failure. */
    enum model_rule rule; /* MODEL_RULES if it was not the model that found it */
    enum ef damaged_file;
};

static void get_ready(struct walk *walk)
{
    fill_counters(walk->t);
}

static void make_one_move(struct walk *walk, const void *move)
{
    make_move(walk->t, *(const struct move *)move);
}

static void look_after_writes(struct walk *walk)
{
    const struct move *moves = walk->moves;
    for (size_t i = 0; i < walk->count; i++)
        if (moves[i].verb >= WRITE_BYTES) {
            look_at_every_file(walk);
            return;
        }
}

static void set_walking(struct walk *walk, bool is_walking)
{
    struct walk_state *state = walk->context;
    state->was_strict = judge_by_model(walk->t, is_walking || state->was_strict);
}

static void note_failure(struct walk *walk)
{
    struct walk_state *state = walk->context;
    state->rule = last_breach(walk->t)->rule;
    state->damaged_file = last_breach(walk->t)->file;
}

/* Putting a faulty card back may damage it anew, which must not count against the next attempt. */
static bool start_over(struct walk *walk)
{
    const struct walk_state *state = walk->context;
    if (state->rule == RULE_TRIES || state->rule == RULE_TEMPORARY_LOCK)
        doubt_counters(walk->t);
    renew_card(walk->t);
    if (state->damaged_file != NO_EF)
        read_file(walk->t, state->damaged_file);
    start_afresh(walk->t);
    forget_last_breach(walk->t);
    return true;
}

static bool fails_alike(struct walk *walk)
{
    const struct walk_state *state = walk->context;
    return last_breach(walk->t)->rule == state->rule;
}

static const struct walk_operations operations = {
    .format = &health_move_format,
    .get_ready = get_ready,
    .make_move = make_one_move,
    .finish = look_after_writes,
    .set_walking = set_walking,
    .note_failure = note_failure,
    .start_over = start_over,
    .fails_alike = fails_alike,
    .swap_trial = swap_trial,
    .shortened_note =
        N_("The walk failed at step %zu. These %zu steps, after a reset, fail alike: %s"),
};

void run_walks(struct terminal *t, const void *route)
{
    struct walk_state state = {0};
    forget_last_breach(t);
    walk_route(&(struct walker){&operations, t, &state, bench_of(t), trial_of(t), prng_of(t)},
               route);
}
