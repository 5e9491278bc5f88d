#include "routes.h"

static bool go(struct walk *walk, unsigned verb)
{
    return sc_step(walk, verb, SC_NO_FLAW);
}

static unsigned verb_of(const struct sc_subject *subject)
{
    return SC_FIRST_SUBJECT + (unsigned)(subject - sc_subjects);
}

static bool takes_part(const struct sc_subject *subject)
{
    return !subject->is_final && subject->place != SC_AMONG_SEALED_KEYS;
}

static bool is_paired(const struct sc_subject *subject)
{
    return takes_part(subject) && sc_is_usual_form(subject);
}

/* A, B, A gives two pairs. Going home sends nothing where the card is there already. */
static struct reach follow_pairs(struct walk *walk, void **memo)
{
    struct reach reach = {0};
    (void)memo;
    SC_EACH_SUBJECT (first) {
        walk_mark_stage(walk);
        for (const struct sc_subject *second = sc_subjects; second <= first; second++) {
            if (!is_paired(first) || !is_paired(second))
                continue;
            go(walk, SC_GO_HOME);
            bool has_first = go(walk, verb_of(first));
            bool has_second = go(walk, verb_of(second));
            reach.covered += has_first && has_second;
            reach.covered += first != second && go(walk, verb_of(first)) && has_second;
            reach.possible += first == second ? 1 : 2;
        }
    }
    return reach;
}

static bool watch(struct walk *walk, const struct sc_subject *subject, enum sc_flaw flaw)
{
    go(walk, SC_OPEN_FILE);
    bool was_sent = sc_step(walk, verb_of(subject), flaw);
    go(walk, SC_GLANCE);
    return was_sent;
}

/* Right and refused with the PIN held, and then without it and with counters that are not full. */
static struct reach follow_side_effects(struct walk *walk, void **memo)
{
    struct reach reach = {0};
    (void)memo;
    SC_EACH_SUBJECT (subject) {
        if (subject->place > SC_IN_LOCKED_DF || !sc_is_usual_form(subject))
            continue;
        walk_mark_stage(walk);
        for (enum sc_flaw flaw = SC_NO_FLAW; flaw <= SC_WRONG_P1; flaw += SC_WRONG_P1) {
            go(walk, SC_GO_HOME);
            reach.covered += watch(walk, subject, flaw);
            reach.possible++;
        }
        go(walk, SC_GO_HOME);
        if (sc_needs_account(subject->op))
            go(walk, SC_LOOK_AT_MONEY);
        sc_step(walk, SC_LOWER_COUNTERS, sc_needs_account(subject->op) ? SC_NO_FLAW : SC_STALE);
        watch(walk, subject, SC_NO_FLAW);
        go(walk, SC_TEST_COUNTER);
        if (sc_needs_account(subject->op))
            sc_step(walk, SC_LOWER_COUNTERS, SC_STALE);
        sc_step(walk, verb_of(subject), SC_WRONG_P1);
        go(walk, verb_of(subject));
        go(walk, SC_GLANCE);
    }
    return reach;
}

static enum sc_flaw pick_flaw(struct walk *walk)
{
    return pick_below(walk, 3) ? SC_NO_FLAW : pick_below(walk, SC_CUT);
}

static struct reach follow_mixture(struct walk *walk, void **memo)
{
    enum { STAGES = 24, STEPS = 16 };
    (void)memo;
    for (int stage = 0; stage < STAGES; stage++) {
        walk_mark_stage(walk);
        go(walk, SC_GO_HOME);
        for (int step = 0; step < STEPS; step++) {
            if (pick_below(walk, 3)) {
                unsigned flaw = pick_flaw(walk);
                sc_step(walk, verb_of(&sc_subjects[pick_below(walk, sc_subject_count)]), flaw);
            } else {
                go(walk, pick_below(walk, 2) ? SC_OPEN_FILE + pick_below(walk, 3)
                                             : pick_below(walk, SC_OPEN_FILE));
            }
        }
        go(walk, SC_GLANCE);
    }
    return (struct reach){0};
}

static void move_money(struct walk *walk, int transactions, bool cuts)
{
    static const unsigned asides[] = {SC_CYCLE_POWER, SC_TAKE_STATE, SC_GO_TO_DF, SC_ASK_OLD_PROOF};
    for (int done = 0; done < transactions; done++) {
        bool is_cut = cuts && pick_below(walk, 2);
        walk_mark_stage(walk);
        go(walk, SC_GO_HOME);
        if (pick_below(walk, 6) == 0)
            go(walk, asides[pick_below(walk, COUNT_OF(asides))]);
        unsigned flaw = is_cut ? SC_CUT : pick_flaw(walk);
        sc_step(walk, SC_DO_LOAD + pick_below(walk, SC_KINDS), flaw);
        if (pick_below(walk, 3) == 0) {
            go(walk, SC_GO_HOME);
            go(walk, SC_LOOK_AT_MONEY);
        }
    }
}

static struct reach follow_money(struct walk *walk, void **memo)
{
    (void)memo;
    move_money(walk, 64, false);
    return (struct reach){0};
}

static struct reach follow_cut_money(struct walk *walk, void **memo)
{
    (void)memo;
    move_money(walk, 80, true);
    return (struct reach){0};
}

const struct sc_route sc_pairs_route = {
    .route = {follow_pairs, .coverage = N_("%zu of %zu ordered pairs of commands")}};
const struct sc_route sc_side_effects_route = {
    .route = {follow_side_effects,
              .coverage = N_("%zu of %zu commands, right or refused, were watched")}};
const struct sc_route sc_mixed_route = {.route.follow = follow_mixture};
const struct sc_route sc_money_route = {.route.follow = follow_money, .moves_money = true};
const struct sc_route sc_cut_money_route = {
    .route.follow = follow_cut_money, .moves_money = true, .cuts = true};
