#include "care.h"

#include "commands.h"
#include "exchange.h"
#include "life_cycle.h"
#include "look.h"
#include "survey.h"

#include <stdlib.h>
#include <string.h>

static struct terminal *open_terminal(const struct bench *bench, struct results *results)
{
    struct terminal *t = memory_new(sizeof *t);
    t->bench = bench;
    t->results = results;
    t->model = sc_model_new();
    keyring_reveal(bench->keys, 0, t->transport_code);
    return t;
}

static bool is_in_group(const struct test_case *test, const char *clause)
{
    const char *group = test->id + strlen("sc-");
    return strncmp(group, clause, strlen(clause)) == 0 && group[strlen(clause)] == '-';
}

static void start_case(struct terminal *t, const struct test_case *test, struct trial *trial)
{
    t->trial = trial;
    t->has_begun = t->has_checked_card_data = t->distrusts_card_data = false;
    t->judges_atr = false;
    t->serves_many_cases = !t->bench->rig->restore && (!t->bench->erases || t->erase_has_failed);
    t->own_commands = 0;
    for (enum sc_op op = 0; op < SC_OPS; op++)
        if (is_in_group(test, sc_ops[op].clause))
            t->own_commands |= SC_OP(op);
    memset(t->last_challenge, 0, sizeof t->last_challenge);
    prng_seed(&t->prng, t->bench->seed, test->id);
}

static void keep_only_shared_df(struct sc_world *world, const void *terminal)
{
    const struct terminal *t = terminal;
    for (size_t i = world->directory_count; i-- > SC_MF + 1;)
        if (world->directories[i].fid != t->shared_df)
            sc_world_retire(world, i);
    world->free_bytes = -1;
    world->made = (struct sc_choices_made){0};
    memcpy(world->held, t->held, sizeof world->held);
}

static bool needs_blank_card(const struct test_case *test)
{
    return test->harm == ENDANGERS_CARD || harm_takes_blank_card(test->harm);
}

static bool take_used_card(struct terminal *t, const struct test_case *test,
                           struct problem *problem)
{
    if (t->erase_has_failed && !t->bench->destructive)
        return problem_set(problem, _("the card could not be erased; give --destructive to let it "
                                      "serve as it is, or a restore command"));
    if (t->condition == SC_USED_UP || needs_blank_card(test) ||
        (sc_world(t)->is_blocked && !test->comes_last)) {
        trial_skip(t->trial, "%s", harm_needs_another_card());
        return true;
    }
    sc_model_change(t->model, keep_only_shared_df, t);
    sc_reset(t, RESET_COLD);
    return true;
}

static bool prepare(struct terminal *t, const struct test_case *test, struct trial *trial,
                    struct problem *problem)
{
    start_case(t, test, trial);
    if (t->was_swapped)
        return problem_set(problem, "%s", sc_another_card());
    if (t->code_was_refused)
        return problem_set(problem,
                           _("the card refused the transport code, which is not sent again; "
                             "give the right one as TRANSPORT under [keys]"));
    /* As a simulator is that has been started again. */
    struct sc_atr atr = sc_atr_read(&t->bench->channel->atr);
    if (t->condition == SC_ISSUED && t->was_lost && atr.is_smartcos && atr.life == SC_LIFE_BLANK)
        sc_forget_card(t, false);
    t->was_lost = false;
    if (t->condition == SC_ISSUED || t->condition == SC_USED_UP)
        return take_used_card(t, test, problem);
    sc_survey(t, problem);
    if (t->condition != SC_UNFIT)
        return true;
    if (test->harm != ENDANGERS_CARD || !(t->was_made_blank || t->bench->trust_card))
        return false;
    sc_judge_blankness(t, is_in_group(test, "4"), problem);
    return true;
}

/* Only a case that passes is believed about the card's choices. */
static void conclude(struct terminal *t)
{
    sc_audit(t);
    if (sc_stopped(t))
        return;
    for (enum sc_choice choice = 0; choice < SC_HELD_CHOICES; choice++)
        if (!sc_is_untried(t, choice))
            t->held[choice] = sc_world(t)->held[choice];
    sc_add_readings(sc_model_choices(t->model), &t->results->readings);
}

/* Some cards take no new DF while one is open. */
static void end_open_dfs(struct terminal *t)
{
    const struct sc_world *world = sc_world(t);
    struct response ignored;
    for (size_t i = SC_MF + 1; i < world->directory_count; i++) {
        const struct sc_command steps[] = {sc_select_directory(SC_MF_FID),
                                           sc_select_directory(world->directories[i].fid),
                                           sc_create_end(world->directories[i].fid)};
        for (size_t step = 0; step < COUNT_OF(steps) && !world->directories[i].has_ended; step++)
            sc_send_unjudged(t, &steps[step].apdu, &ignored);
    }
}

/* What the command that broke a case did to the MF is not known. */
static void doubt_mf(struct sc_world *world, const void *unused)
{
    (void)unused;
    for (size_t i = 0; i < world->key_count; i++)
        if (world->keys[i].directory == SC_MF)
            world->keys[i].tries =
                (struct sc_counter){world->keys[i].tries.limit, 1, world->keys[i].tries.limit};
    for (const struct sc_file *file = world->files; file < world->files + world->file_count; file++)
        if (file->directory == SC_MF && sc_structure_of(file) == SC_BINARY &&
            file->start != SC_UNTRACKED)
            sc_cells_unsee(world->cells + file->start, file->size);
    sc_cells_unsee(world->card_number, COUNT_OF(world->card_number));
}

static void clean_up(struct terminal *t, struct cleanup *cleanup)
{
    struct trial trial = {0};
    t->trial = &trial;
    bool is_used =
        (t->condition == SC_ISSUED || t->condition == SC_USED_UP) && sc_card_is_the_same(t);
    if (is_used && t->bench->erases && !sc_world(t)->is_blocked && sc_world(t)->directory_count > 0)
        sc_erase(t);
    else if (t->condition == SC_USED_UP && sc_world(t)->directory_count == 0)
        t->condition = SC_NOT_SURVEYED;
    if (t->condition == SC_ISSUED)
        end_open_dfs(t);
    if (cleanup->occasion == AFTER_TROUBLE) {
        t->shared_df = 0;
        sc_model_change(t->model, doubt_mf, NULL);
    }
    t->was_made_blank = false;
    if (trial.stopped)
        string_list_add(&cleanup->failures, trial.outcome.message);
    outcome_free(&trial.outcome);
    t->trial = NULL;
}

static bool is_spent(const struct terminal *t)
{
    return t->condition != SC_NOT_SURVEYED && t->condition != SC_BLANK;
}

static void forget(struct terminal *t)
{
    sc_forget_card(t, true);
}

static void close_terminal(struct terminal *t)
{
    sc_model_free(t->model);
    des_forget();
    bytes_wipe(t, sizeof *t);
    free(t);
}

const struct terminal_operations sc_terminal = {
    .open = open_terminal,
    .prepare = prepare,
    .conclude = conclude,
    .clean_up = clean_up,
    .is_spent = is_spent,
    .forget = forget,
    .close = close_terminal,
};
