/* Every clause. health_card.c lists them in the order of the standard. */
#ifndef RHC_CLAUSES_H
#define RHC_CLAUSES_H

#include "case.h"

extern const struct clause randomness_cases, gmt_cases, application_flows;

extern const struct clause application_block_cases, application_unblock_cases, card_block_cases,
    external_authentication_cases, get_challenge_cases, internal_authentication_cases,
    read_binary_cases, read_record_cases, select_cases, update_binary_cases, update_record_cases,
    write_record_cases, erase_record_cases;

extern const struct clause internal_authentication_state, external_authentication_state,
    file_rights, lock_isolation;

extern const struct clause application_block_params, application_unblock_params, card_block_params,
    external_authentication_params, get_challenge_params, internal_authentication_params,
    read_binary_params, read_record_params, select_params, update_binary_params,
    update_record_params, write_record_params, erase_record_params;

extern const struct clause power_loss, extra_cases, model_cases, endurance_cases, terminal_timing;

#endif
