/*
 * A health card terminal, for one card and one run. Every function that takes it does nothing once
 * the running trial has stopped, and then returns zeros. Cases may look at what it knows, and only
 * its own files change that (state.h).
 */
#ifndef RHC_TERMINAL_H
#define RHC_TERMINAL_H

#include "bench.h"
#include "ledger.h"
#include "prng.h"
#include "trial.h"

struct terminal;
struct collection;

/* What the running case may do. */
struct permit {
    key_set keys;
    bool may_destroy;
    bool restorable; /* a rig issues the card afresh if the case ruins it */
};

/* What one case leaves for a later one. It is the suites' own. */
struct handover {
    struct collection *collection; /* once 5.3 has made it; released with `free` */
    bool card_block_stands;        /* that of 5.4.3.3-1, which 5.4.3.3-2 may use */
    /* The application whose permanent lock 5.4.3.1-11 saw refuse APPLICATION UNBLOCK, which serves
     * 5.4.3.2-4 too; or 0. */
    unsigned stays_locked;
    enum truth block_forgets_ef; /* as the first permanent lock has found out */
};

const struct bench *bench_of(const struct terminal *t);
struct channel *channel_of(const struct terminal *t);
struct keyring *keys_of(const struct terminal *t);
struct trial *trial_of(const struct terminal *t);
const struct permit *permit_of(const struct terminal *t);
const struct ledger *ledger_of(const struct terminal *t);
struct handover *handover_of(struct terminal *t);
struct prng *prng_of(struct terminal *t); /* for test data */
struct string_list *run_notes_of(struct terminal *t);

/* What the model knows. Where it is not sure: the likeliest DF or NO_DF, NO_EF, and the sure
 * rights. */
const struct knowledge *knowledge_of(const struct terminal *t);
enum df current_df(const struct terminal *t);
enum ef current_ef(const struct terminal *t);
key_set held_rights(const struct terminal *t);

bool stopped(const struct terminal *t);
bool is_interrupted(const struct terminal *t);

/* Lets a harmless case go on to what is destructive, if a rig will restore the card. */
bool claim_leave_to_destroy(struct terminal *t);

/* For steps whose findings are not the case's. Returns the trial before, to be swapped back. */
struct trial *swap_trial(struct terminal *t, struct trial *trial);

/* Lets the case into a DF that is locked for good, or for the MF, at a blocked card. */
void admit_to(struct terminal *t, enum df df);
void keep_out_of(struct terminal *t, enum df df);

/* Records which of the allowed behaviours the card showed. */
void note_reading(struct terminal *t, const char *format, ...) PRINTF_LIKE(2, 3);

/* For an allowed behaviour that is a risk. It stands on the report's first page. */
void note_caution(struct terminal *t, const char *caution);

#endif
