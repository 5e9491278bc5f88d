/* What the walk engine needs of a SmartCOS card. */
#include "routes.h"

#include "survey.h"

/* Each costs a restore. */
enum { MOST_FRESH_STARTS = 150 };

struct walk_state {
    const struct sc_route *route;
    uint16_t application;
    enum sc_op breach;
    unsigned fresh_starts;
};

static void get_ready(struct walk *walk)
{
    struct walk_state *state = walk->context;
    if (!state->application) {
        prng_seed(&walk->t->prng, walk->t->bench->seed, "application");
        sc_have_mf(walk->t);
        state->application = state->route->moves_money ? sc_new_application(walk->t, SC_NO_FILES)
                                                       : sc_have_application(walk->t, SC_WHOLE);
    }
    sc_go_home(walk->t, state->application);
}

static void make_move(struct walk *walk, const void *move)
{
    const struct walk_state *state = walk->context;
    sc_make_move(walk->t, state->application, *(const struct sc_move *)move);
}

bool sc_step(struct walk *walk, unsigned verb, enum sc_flaw flaw)
{
    const struct walk_state *state = walk->context;
    struct sc_move move = {(uint8_t)verb, (uint8_t)flaw, (uint16_t)pick_below(walk, 1000)};
    return walk_add(walk, &move) && sc_make_move(walk->t, state->application, move);
}

static void finish(struct walk *walk)
{
    sc_step(walk, SC_GO_HOME, SC_NO_FLAW);
    sc_step(walk, SC_LOOK, SC_NO_FLAW);
}

static void note_failure(struct walk *walk)
{
    ((struct walk_state *)walk->context)->breach = walk->t->last_breach;
}

static bool start_over(struct walk *walk)
{
    struct walk_state *state = walk->context;
    if (state->fresh_starts++ == MOST_FRESH_STARTS || !sc_make_blank(walk->t))
        return false;
    walk->t->has_begun = false;
    state->application = 0;
    get_ready(walk);
    return true;
}

static bool fails_alike(struct walk *walk)
{
    return ((const struct walk_state *)walk->context)->breach == walk->t->last_breach;
}

static const struct walk_operations operations = {
    .format = &sc_move_format,
    .get_ready = get_ready,
    .make_move = make_move,
    .finish = finish,
    .note_failure = note_failure,
    .start_over = start_over,
    .fails_alike = fails_alike,
    .swap_trial = sc_swap_trial,
    .shortened_note =
        N_("The walk failed at step %zu. These %zu steps, in a new application, fail alike: %s"),
};

void sc_run_walks(struct terminal *t, const void *route)
{
    struct walk_state state = {.route = route};
    struct prng seeds = t->prng;
    if (state.route->cuts && !t->bench->rig->tear)
        trial_skip(t->trial, _("a walk cannot be cut by hand; give a tear command under [rig]"));
    uint64_t losses = t->bench->channel->meter.failures;
    walk_route(&(struct walker){&operations, t, &state, t->bench, t->trial, &seeds},
               &state.route->route);
    if (state.route->cuts && t->bench->channel->meter.failures == losses)
        trial_skip(t->trial, _("no cut landed inside %s; the rig must cut sooner"),
                   sc_ops[SC_DEBIT].name);
}
