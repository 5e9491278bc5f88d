/*
 * The two cases that each command's group has. They make the right command wrong in one way after
 * another, and send it wherever the model says that every card must refuse it.
 */
#ifndef RHC_SC_MISUSE_H
#define RHC_SC_MISUSE_H

#include "subjects.h"

/* `op` points to an enum sc_op. */
void sc_try_each_reason(struct terminal *t, const void *op);
void sc_sweep_parameters(struct terminal *t, const void *op);

/* A part of the first: the MAC or secret wrong in each way, and each way to lack a challenge. */
void sc_spoil_seal(struct sc_stage *stage, const struct sc_subject *subject);

/* For sc-7.2, of a command that takes the maintenance key. */
void sc_try_without_maintenance_key(struct sc_stage *stage, const struct sc_subject *subject);

enum sc_field { SC_CLASS, SC_P1, SC_P2, SC_LENGTH };

/* A part of the second. A command's usual form gets each wrong value, and the others the likeliest.
 */
void sc_sweep(struct sc_stage *stage, const struct sc_subject *subject, enum sc_field field);

#define SC_OF(op) .row = &(const enum sc_op)ROW(op)
#define SC_HARM_OF(op) .harm = (op) == SC_CARD_BLOCK ? RISKS_BLOCK : TAKES_ROOM

#define EACH_REASON(id, op)                                                                      \
    ROW(id, VERBATIM("Each reason to refuse"), "各种拒绝原因",                                   \
        N_("The command is refused, with the status that its table lists, for each right, key, " \
           "file, challenge or MAC that it lacks, and then has changed nothing."),               \
        SC_HARM_OF(op), .run_row = sc_try_each_reason, SC_OF(op))

#define EACH_PARAMETER(id, op)                                                                 \
    ROW(id, VERBATIM("Each P1, P2 and length"), "遍历 P1、P2 和长度",                          \
        N_("Each wrong P1, P2, Lc or Le is refused, with the status that the command's table " \
           "lists, and changes nothing."),                                                     \
        SC_HARM_OF(op), .run_row = sc_sweep_parameters, SC_OF(op))

#endif
