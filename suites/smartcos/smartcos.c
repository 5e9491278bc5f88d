#include "smartcos.h"

#include "care.h"
#include "groups.h"
#include "inspection.h"
#include "life_cycle.h"
#include "model/moves.h"
#include "smartcos_scheme.h"

static const struct clause *const clauses[] = {
    &sc_power_loss_cases,
    &sc_structures_cases,
    &sc_space_cases,
    &sc_append_record_cases,
    &sc_identifiers_cases,
    &sc_state_cases,
    &sc_rights_cases,
    &sc_answer_to_reset_cases,
    &sc_t0_cases,
    &sc_headers_cases,
    &sc_create_file_cases,
    &sc_write_key_cases,
    &sc_generate_key_cases,
    &sc_crypt_cases,
    &sc_application_block_cases,
    &sc_application_unblock_cases,
    &sc_card_block_cases,
    &sc_external_authentication_cases,
    &sc_get_challenge_cases,
    &sc_get_response_cases,
    &sc_internal_authentication_cases,
    &sc_pin_change_unblock_cases,
    &sc_read_binary_cases,
    &sc_read_record_cases,
    &sc_select_cases,
    &sc_update_binary_cases,
    &sc_update_record_cases,
    &sc_verify_cases,
    &sc_change_pin_cases,
    &sc_unblock_cases,
    &sc_initialize_for_load_cases,
    &sc_credit_for_load_cases,
    &sc_initialize_for_purchase_cases,
    &sc_debit_for_purchase_cases,
    &sc_get_balance_cases,
    &sc_get_card_data_cases,
    &sc_get_transaction_prove_cases,
    &sc_starting_day_cases,
    &sc_ciphers_cases,
    &sc_separation_cases,
    &sc_macs_cases,
    &sc_enciphering_cases,
    &sc_session_keys_cases,
    &sc_whole_issue_cases,
    &sc_transactions_cases,
    &sc_model_cases,
};

const struct family smartcos = {
    .scheme = &smartcos_scheme,
    .keys = &sc_key_system,
    .clauses = clauses,
    .clause_count = COUNT_OF(clauses),
    .terminal = &sc_terminal,
    .identify = sc_identify,
    .checks_identity_itself = true,
    .can_erase = true,
    .inspect = sc_inspect,
    .check_steps = sc_check_steps,
    .personalisation =
        {.why_none =
             N_("a SmartCOS card is tested blank, as the cases make their own files and keys; it "
                "needs only its transport code, which 'rhctest init --family smartcos' shows")},
    .advice = {.providers =
                   N_("The transport code of the blank card. The cases make up all other keys."),
               .example_key = "TRANSPORT",
               .restore = N_("Makes the card blank: no MF, no block, and all transport tries."),
               .erase = N_("Lets rhctest erase the card before and after each case, with a command "
                           "that the manual does not have.")},
    .selftest = {.whole_run = VERBATIM("files security transport commands issuing account"),
                 .lengthy = "sc-5.2-1 sc-9-3",
                 .for_variants = VERBATIM("model powerloss"),
                 .always_restores = true},
};
