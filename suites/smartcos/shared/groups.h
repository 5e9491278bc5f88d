/* The groups of cases, each in a file of its own and named after a clause of the manual. */
#ifndef RHC_SC_GROUPS_H
#define RHC_SC_GROUPS_H

#include "case.h"

extern const struct clause sc_power_loss_cases;
extern const struct clause sc_structures_cases;
extern const struct clause sc_space_cases;
extern const struct clause sc_append_record_cases;
extern const struct clause sc_identifiers_cases;
extern const struct clause sc_state_cases;
extern const struct clause sc_rights_cases;
extern const struct clause sc_answer_to_reset_cases;
extern const struct clause sc_t0_cases;
extern const struct clause sc_headers_cases;
extern const struct clause sc_create_file_cases;
extern const struct clause sc_write_key_cases;
extern const struct clause sc_generate_key_cases;
extern const struct clause sc_crypt_cases;
extern const struct clause sc_application_block_cases;
extern const struct clause sc_application_unblock_cases;
extern const struct clause sc_card_block_cases;
extern const struct clause sc_external_authentication_cases;
extern const struct clause sc_get_challenge_cases;
extern const struct clause sc_get_response_cases;
extern const struct clause sc_internal_authentication_cases;
extern const struct clause sc_pin_change_unblock_cases;
extern const struct clause sc_read_binary_cases;
extern const struct clause sc_read_record_cases;
extern const struct clause sc_select_cases;
extern const struct clause sc_update_binary_cases;
extern const struct clause sc_update_record_cases;
extern const struct clause sc_verify_cases;
extern const struct clause sc_change_pin_cases;
extern const struct clause sc_unblock_cases;
extern const struct clause sc_initialize_for_load_cases;
extern const struct clause sc_credit_for_load_cases;
extern const struct clause sc_initialize_for_purchase_cases;
extern const struct clause sc_debit_for_purchase_cases;
extern const struct clause sc_get_balance_cases;
extern const struct clause sc_get_card_data_cases;
extern const struct clause sc_get_transaction_prove_cases;
extern const struct clause sc_starting_day_cases;
extern const struct clause sc_ciphers_cases;
extern const struct clause sc_separation_cases;
extern const struct clause sc_macs_cases;
extern const struct clause sc_enciphering_cases;
extern const struct clause sc_session_keys_cases;
extern const struct clause sc_whole_issue_cases;
extern const struct clause sc_transactions_cases;
extern const struct clause sc_model_cases;

#endif
