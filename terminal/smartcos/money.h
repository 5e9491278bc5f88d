/* The account's commands, and whole loads and purchases (6.21 to 6.28). */
#ifndef RHC_SC_MONEY_H
#define RHC_SC_MONEY_H

#include "commands.h"

/* From the account, self-paid and pooled. A load has only the first. */
struct sc_amounts {
    uint32_t of[3];
};

#define SC_AMOUNTS(...) ((struct sc_amounts){.of = ROW(__VA_ARGS__)})

struct sc_account sc_account(const struct terminal *t);

/* `id` may be SC_ANY_ID. */
struct sc_command sc_initialize(struct terminal *t, enum sc_kind kind, unsigned id,
                                struct sc_amounts amounts);

/* The CREDIT or DEBIT for the INITIALIZE that has just been answered, of whichever kind. */
struct sc_command sc_complete(struct terminal *t, enum sc_kind kind);

struct sc_command sc_get_balance(enum sc_sum sum);
struct sc_command sc_get_proof(struct terminal *t, enum sc_kind kind, unsigned counter);

/* The counter by which this card names the last transaction of that kind. */
unsigned sc_last_counter(const struct terminal *t, enum sc_kind kind);

struct sc_command sc_get_starting_day(void);
struct sc_command sc_update_starting_day(uint16_t month_and_day);

/*
 * Both commands, as far as the card goes along. Returns whether the transaction took place. A
 * card's first purchase tries the four forms of MAC1.
 */
bool sc_transact(struct terminal *t, enum sc_kind kind, unsigned id, struct sc_amounts amounts);

/* These must take place. */
void sc_load(struct terminal *t, uint32_t amount);
void sc_purchase(struct terminal *t, struct sc_amounts amounts);

/* Asks for the proof of the last transaction. A card's first tries both counters. */
void sc_prove_last(struct terminal *t);

#endif
