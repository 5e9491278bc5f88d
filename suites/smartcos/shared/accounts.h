/* Steps that the groups of a load and of a purchase share. */
#ifndef RHC_SC_ACCOUNTS_H
#define RHC_SC_ACCOUNTS_H

#include "steps.h"

/* A new DF with an account and a log, in which the PIN is then held. */
void sc_open_account(struct terminal *t, uint8_t log_records, uint8_t log_length);

/* From turn to turn, others of a purchase's amounts become 0, and never all three. */
struct sc_amounts sc_shaped(struct sc_amounts amounts, enum sc_kind kind, size_t turn);

/* Without the PIN, the key's use right, a TAC key or a log: it must not take place. */
void sc_transact_without_means(struct terminal *t, enum sc_kind kind);

/* A CREDIT or DEBIT with each byte of its data wrong in turn. */
void sc_spoil_each_byte(struct terminal *t, enum sc_kind kind);

#endif
