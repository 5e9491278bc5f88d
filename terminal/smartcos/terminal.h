/* A terminal for SmartCOS cards: what it knows of the card, and the case that it serves. */
#ifndef RHC_SC_TERMINAL_H
#define RHC_SC_TERMINAL_H

#include "case.h"
#include "model.h"
#include "prng.h"

enum sc_condition {
    SC_NOT_SURVEYED,
    SC_BLANK,
    SC_ISSUED, /* with the common MF, so that it serves further cases */
    SC_USED_UP,
    SC_UNFIT, /* it was not blank when it came, or is no SmartCOS */
};

struct terminal {
    const struct bench *bench;
    struct results *results;
    struct sc_model *model;
    uint8_t transport_code[DES_KEY];
    uint8_t held[SC_HELD_CHOICES]; /* as the cases that passed have found them */
    bool code_was_taken;
    bool code_was_refused;
    bool erase_has_failed;
    bool was_swapped; /* so that nothing more is sent */

    /* Of the card in the reader. */
    enum sc_condition condition;
    bool was_made_blank;
    bool was_lost;          /* in the last case */
    bool serves_many_cases; /* as nothing makes it blank again */
    struct atr blank_atr;   /* for its serial number */
    unsigned names_given;
    uint16_t shared_df; /* which the next case may use too; or 0 */

    /* Of the case. */
    struct trial *trial;
    struct prng prng;
    sc_op_set own_commands; /* a breach in one of them fails the case, even while it arranges */
    bool has_begun;         /* with the first stimulus: from then on every breach does */
    bool judges_atr;
    bool has_checked_card_data;
    bool distrusts_card_data;
    enum sc_op last_breach;
    uint8_t last_challenge[DES_BLOCK];
};

static inline bool sc_stopped(const struct terminal *t)
{
    return t->trial->stopped;
}

/* One state that the card may be in, to build commands from. It lasts until the next is sent. */
static inline const struct sc_world *sc_world(const struct terminal *t)
{
    return sc_model_world(t->model, 0);
}

/* Whether this holds in every state that the card may be in. */
bool sc_surely(const struct terminal *t, bool (*holds)(const struct sc_world *world));

/* A held choice, which counts as the first until the card has shown it. */
bool sc_is_second(const struct terminal *t, enum sc_choice choice);
bool sc_is_untried(const struct terminal *t, enum sc_choice choice);

/* Makes the model take whatever free space the card reports next. */
void sc_forget_free_space(struct terminal *t);

uint32_t sc_random_below(struct terminal *t, uint64_t bound);

/* For what a case judges itself, beside the model. */
void sc_expect_that(struct terminal *t, bool holds, const char *step, const char *expected,
                    const char *got);

/* Returns the trial before. */
struct trial *sc_swap_trial(struct terminal *t, struct trial *trial);

#endif
