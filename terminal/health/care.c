#include "care.h"

#include "breaches.h"
#include "cleanup.h"
#include "os/filesystem.h"
#include "resets.h"
#include "saved_data.h"
#include "state.h"
#include "survey.h"

#include <stdlib.h>
#include <string.h>

static struct terminal *open_terminal(const struct bench *bench, struct results *results)
{
    struct terminal *t = memory_new(sizeof *t);
    model_init(&t->model, &bench->keys->catalog);
    t->cautions = &results->cautions;
    t->bench = bench;
    t->channel = bench->channel;
    t->keys = bench->keys;
    t->readings = &results->readings;
    t->notes = &results->notes;
    t->survey.confirmed = bench->trust_card;
    t->saved.must_put_back = bench->puts_saved_data_back;
    t->survey.has_card_factor = t->survey.card_factor_is_given = bench->card_factor != NULL;
    if (bench->card_factor)
        memcpy(t->survey.factors.card, bench->card_factor, FACTOR_LENGTH);
    return t;
}

/* A run that is resumed has taken over the notes of the earlier one. */
static void replace_warning(struct string_list *notes, const char *note)
{
    struct string_list others = {0};
    for (size_t i = 0; i < notes->count; i++)
        if (!message_holds(notes->items[i], VERBATIM("The card may not be as it was.")))
            string_list_add(&others, notes->items[i]);
    string_list_free(notes);
    *notes = others;
    string_list_add(notes, note);
}

/* What a run that crashed has left. Its copy stays the saved data, so no half-tested data replaces
 * it. */
static bool put_saved_data_back(struct terminal *t, struct problem *problem)
{
    const volatile sig_atomic_t *interrupted = t->interrupted;
    struct string_list failures = {0};
    if (!saved_data_read(t, t->bench->saved_data, problem))
        return false;
    t->interrupted = NULL;
    put_card_back(t, true, &failures);
    t->interrupted = interrupted;
    t->saved.must_put_back = failures.count > 0;
    t->saved.has_saved = t->saved.has_copy = true;
    if (t->saved.must_put_back)
        problem_set(problem, _("the data in %s could not be put back: %s"), t->bench->saved_data,
                    failures.items[0]);
    else
        replace_warning(t->notes, _("The data that an earlier run had saved was put back first"));
    string_list_free(&failures);
    return !t->saved.must_put_back;
}

static bool save_card(struct terminal *t, struct problem *problem)
{
    save_files(t);
    if (is_interrupted(t) || !t->saved.has_saved) {
        t->saved.has_saved = false;
        trial_error(t->trial, _("not finished: the card's data could not all be saved"));
        return true;
    }
    t->saved.has_copy = t->bench->saved_data && saved_data_write(t, t->bench->saved_data, problem);
    return t->saved.has_copy || !t->bench->saved_data ||
           problem_set(problem, _("nothing is written to the card before its data is saved: %s"),
                       problem->text);
}

/* A lock that the last clean-up could not reach would fail a good card in this case. */
static void open_the_applications(struct terminal *t)
{
    struct string_list failures = {0};
    put_card_back(t, false, &failures);
    if (t->ledger.touched_locks && failures.count > 0)
        trial_error(t->trial, "%s", failures.items[0]);
    string_list_free(&failures);
}

/* No try is spent and nothing written until the card is known to be the one that the keys are for.
 */
static bool get_to_know_card(struct terminal *t, key_set keys, struct problem *problem)
{
    bool changes_card = keys & (WRITE_KEYS | MAC_KEYS);
    if (!t->survey.is_done)
        survey_card(t);
    if (t->ledger.unusable[MF] || stopped(t))
        return true;
    if (!t->survey.resets_checked)
        survey_reader(t);
    if (((keys & RIGHT_KEYS) || t->saved.must_put_back) && !t->survey.confirmed &&
        !confirm_card(t, problem))
        return false;
    if (t->saved.must_put_back && !stopped(t) && !put_saved_data_back(t, problem))
        return false;
    if (t->saved.put_back_is_owed && t->ledger.touched_locks && !stopped(t))
        open_the_applications(t);
    return !changes_card || t->saved.has_saved || stopped(t) || save_card(t, problem);
}

static bool prepare(struct terminal *t, const struct test_case *test, struct trial *trial,
                    struct problem *problem)
{
    t->trial = trial;

    t->interrupted = t->bench->interrupted;
    t->permit.keys = ALL_KEYS;
    t->permit.may_destroy = false;
    t->judging = t->breaches.end_the_case = false;
    prng_seed(&t->prng, t->bench->seed, "preparation");
    start_afresh(t);
    uint64_t commands = t->channel->meter.commands;
    bool may_run = get_to_know_card(t, test->keys, problem);
    if (t->channel->meter.commands != commands)
        start_afresh(t);
    if (test->harm >= WEARS_CARD) /* each of these judges what outlasts a reset */
        require_reset(t, RESET_COLD);

    t->permit.keys = test->keys;
    t->permit.may_destroy = test->harm != HARMLESS;
    /* A card that is still spent or damaged shows that the restore command does not work. */
    t->permit.restorable = t->bench->rig->restore && !card_is_spent(t) && !t->saved.damaged;
    prng_seed(&t->prng, t->bench->seed, test->id);
    return may_run;
}

static void clean_up(struct terminal *t, struct cleanup *cleanup)
{
    t->interrupted = NULL;
    t->permit.keys = ALL_KEYS;
    t->permit.may_destroy = false;
    t->judging = t->breaches.end_the_case = false;

    if (t->saved.must_put_back)
        return;
    if (cleanup->occasion == AFTER_RUN && t->saved.has_saved)
        find_stray_changes(t, &cleanup->failures);
    put_card_back(t, cleanup->occasion == AFTER_TROUBLE || cleanup->failures.count > 0,
                  &cleanup->failures);
    cleanup->unfinished = t->saved.put_back_is_owed;
}

static bool is_owed_put_back(const struct terminal *t)
{
    return t->saved.must_put_back || !card_is_settled(t);
}

static void close_terminal(struct terminal *t)
{
    if (t->saved.has_copy && !t->saved.must_put_back && card_is_back(t))
        file_remove(t->bench->saved_data);
    else if (t->saved.has_copy)
        string_list_addf(t->notes,
                         _("The card may not be as it was. Its data is kept in %s, and the next "
                           "run in that folder offers it back"),
                         t->bench->saved_data);
    outcome_free(&t->breaches.finding);
    string_list_free(&t->breaches.notes);
    free(t->handover.collection);
    free(t);
}

const struct terminal_operations health_terminal = {
    .open = open_terminal,
    .prepare = prepare,
    .clean_up = clean_up,
    .add_findings = add_breaches,
    .is_owed_put_back = is_owed_put_back,
    .is_spent = card_is_spent,
    .forget = forget_card,
    .close = close_terminal,
};
