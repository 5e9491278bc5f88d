#include "health_card.h"

#include "clauses.h"
#include "cleanup.h"
#include "survey.h"

#include <stdlib.h>
#include <string.h>

static const struct clause *const clauses[] = {
    &randomness_cases,
    &application_flows,

    &application_block_cases,
    &application_unblock_cases,
    &card_block_cases,
    &external_authentication_cases,
    &get_challenge_cases,
    &internal_authentication_cases,
    &read_binary_cases,
    &read_record_cases,
    &select_cases,
    &update_binary_cases,
    &update_record_cases,
    &write_record_cases,
    &erase_record_cases,

    &internal_authentication_state,
    &external_authentication_state,
    &file_rights,
    &lock_isolation,

    &application_block_params,
    &application_unblock_params,
    &card_block_params,
    &external_authentication_params,
    &get_challenge_params,
    &internal_authentication_params,
    &read_binary_params,
    &read_record_params,
    &select_params,
    &update_binary_params,
    &update_record_params,
    &write_record_params,
    &erase_record_params,

    &power_loss,
    &extra_cases,
    &endurance_cases,
};

static struct terminal *open_terminal(const struct bench *bench, struct results *results)
{
    struct terminal *t = memory_new(sizeof *t);
    FOR_EACH_EF (file, ALL_FILES)
        t->last_read[file].file = file;
    t->bench = bench;
    t->channel = bench->channel;
    t->keys = bench->keys;
    t->readings = &results->readings;
    t->notes = &results->notes;
    t->confirmed = bench->trust_card;
    t->has_card_factor = t->card_factor_is_given = bench->card_factor != NULL;
    if (bench->card_factor)
        memcpy(t->factors.card, bench->card_factor, FACTOR_LENGTH);
    return t;
}

/* No try is spent and nothing written until the card is known to be the one that the keys are for.
 */
static bool get_to_know_card(struct terminal *t, key_set keys, struct problem *problem)
{
    if (!t->surveyed)
        survey_card(t);
    if (t->unusable[MF] || stopped(t))
        return true;
    if ((keys & RIGHT_KEYS) && !t->confirmed && !confirm_card(t, problem))
        return false;
    if ((keys & WRITE_KEYS) && !t->has_saved && !stopped(t))
        save_files(t);
    return true;
}

static bool prepare(struct terminal *t, const struct test_case *test, struct trial *trial,
                    struct problem *problem)
{
    t->trial = trial;
    t->interrupted = t->bench->interrupted;
    t->allowed_keys = ALL_KEYS;
    t->may_destroy = test->harm != HARMLESS;
    t->judging = false;
    prng_seed(&t->prng, t->bench->seed, "preparation");
    power_cycle(t);
    uint64_t commands = t->channel->commands;
    bool may_run = get_to_know_card(t, test->keys, problem);
    if (t->channel->commands != commands)
        power_cycle(t);
    t->allowed_keys = test->keys;
    prng_seed(&t->prng, t->bench->seed, test->id);
    return may_run;
}

static void clean_up(struct terminal *t, struct cleanup *cleanup)
{
    t->interrupted = NULL;
    t->allowed_keys = ALL_KEYS;
    t->may_destroy = false;
    t->judging = false;
    if (cleanup->occasion == AFTER_RUN && t->has_saved)
        find_stray_changes(t, &cleanup->failures);
    put_card_back(t, cleanup->occasion == AFTER_TROUBLE || cleanup->failures.count > 0,
                  &cleanup->failures);
}

static void close_terminal(struct terminal *t)
{
    free(t->collection);
    free(t);
}

const struct family health_card = {
    .keys = &health_card_keys,
    .clauses = clauses,
    .clause_count = COUNT_OF(clauses),
    .open = open_terminal,
    .prepare = prepare,
    .clean_up = clean_up,
    .is_spent = card_is_spent,
    .forget = forget_card,
    .close = close_terminal,
};
