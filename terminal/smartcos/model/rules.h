/* What the manual demands of each command. */
#ifndef RHC_SC_RULES_H
#define RHC_SC_RULES_H

#include "turn.h"

/* Fills in the expectation, and takes the world to its state after the command. */
void sc_apply_rules(struct sc_turn *turn);

/* These serve it, each for a command of the right class, on a card that has its MF. */
void sc_rule_create_file(struct sc_turn *turn);
void sc_rule_write_key(struct sc_turn *turn);
void sc_rule_generate_key(struct sc_turn *turn);
void sc_rule_crypt(struct sc_turn *turn);
void sc_rule_application_block(struct sc_turn *turn);
void sc_rule_application_unblock(struct sc_turn *turn);
void sc_rule_card_block(struct sc_turn *turn);
void sc_rule_external_authentication(struct sc_turn *turn);
void sc_rule_get_challenge(struct sc_turn *turn);
void sc_rule_get_response(struct sc_turn *turn);
void sc_rule_internal_authentication(struct sc_turn *turn);
void sc_rule_reload_pin(struct sc_turn *turn);
void sc_rule_read_binary(struct sc_turn *turn);
void sc_rule_read_record(struct sc_turn *turn);
void sc_rule_select(struct sc_turn *turn);
void sc_rule_update_binary(struct sc_turn *turn);
void sc_rule_update_record(struct sc_turn *turn);
void sc_rule_append_record(struct sc_turn *turn);
void sc_rule_verify(struct sc_turn *turn);
void sc_rule_change_pin(struct sc_turn *turn);
void sc_rule_unblock_pin(struct sc_turn *turn);
void sc_rule_initialize_load(struct sc_turn *turn);
void sc_rule_credit(struct sc_turn *turn);
void sc_rule_initialize_purchase(struct sc_turn *turn);
void sc_rule_debit(struct sc_turn *turn);
void sc_rule_get_balance(struct sc_turn *turn);
void sc_rule_get_card_data(struct sc_turn *turn);
void sc_rule_get_proof(struct sc_turn *turn);
void sc_rule_starting_day(struct sc_turn *turn);

/* CREATE FILE on a blank card. */
void sc_rule_create_mf(struct sc_turn *turn);

#endif
