#include "state.h"

#include <stdlib.h>

const struct bench *bench_of(const struct terminal *t)
{
    return t->bench;
}

struct channel *channel_of(const struct terminal *t)
{
    return t->channel;
}

struct keyring *keys_of(const struct terminal *t)
{
    return t->keys;
}

struct trial *trial_of(const struct terminal *t)
{
    return t->trial;
}

const struct permit *permit_of(const struct terminal *t)
{
    return &t->permit;
}

const struct knowledge *knowledge_of(const struct terminal *t)
{
    return &t->model.known;
}

enum df current_df(const struct terminal *t)
{
    return t->model.known.session.likely_df;
}

enum ef current_ef(const struct terminal *t)
{
    return certain_ef(&t->model.known.session);
}

key_set held_rights(const struct terminal *t)
{
    return t->model.known.session.held_rights;
}

const struct ledger *ledger_of(const struct terminal *t)
{
    return &t->ledger;
}

bool stopped(const struct terminal *t)
{
    return t->trial->stopped;
}

bool is_interrupted(const struct terminal *t)
{
    return t->interrupted && *t->interrupted;
}

struct handover *handover_of(struct terminal *t)
{
    return &t->handover;
}

struct prng *prng_of(struct terminal *t)
{
    return &t->prng;
}

struct string_list *run_notes_of(struct terminal *t)
{
    return t->notes;
}

bool claim_leave_to_destroy(struct terminal *t)
{
    t->permit.may_destroy |= t->permit.restorable;
    return t->permit.restorable;
}

struct trial *swap_trial(struct terminal *t, struct trial *trial)
{
    struct trial *before = t->trial;
    t->trial = trial;
    return before;
}

void admit_to(struct terminal *t, enum df df)
{
    t->ledger.unusable[df] = NOT_ENDED;
}

void keep_out_of(struct terminal *t, enum df df)
{
    t->ledger.unusable[df] = ENDED_BY_CASE;
}

void note_reading(struct terminal *t, const char *format, ...)
{
    if (stopped(t))
        return;
    va_list arguments;
    va_start(arguments, format);
    char *reading = string_vformat(format, arguments);
    va_end(arguments);
    string_list_add(t->readings, reading);
    free(reading);
}

void note_caution(struct terminal *t, const char *caution)
{
    string_list_add(t->cautions, caution);
}
