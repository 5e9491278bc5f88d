#include "health_card.h"

#include "care.h"
#include "clauses.h"
#include "health_keys.h"
#include "health_log_judge.h"
#include "health_scheme.h"
#include "inspection.h"
#include "measurements.h"
#include "model/move_text.h"
#include "personalisation/issued_card.h"
#include "secure_messaging.h"

static const struct clause *const clauses[] = {
    &randomness_cases,
    &application_flows,

    &application_block_cases,
    &application_unblock_cases,
    &card_block_cases,
    &external_authentication_cases,
    &get_challenge_cases,
    &internal_authentication_cases,
    &read_binary_cases,
    &read_record_cases,
    &select_cases,
    &update_binary_cases,
    &update_record_cases,
    &write_record_cases,
    &erase_record_cases,

    &internal_authentication_state,
    &external_authentication_state,
    &file_rights,
    &lock_isolation,

    &application_block_params,
    &application_unblock_params,
    &card_block_params,
    &external_authentication_params,
    &get_challenge_params,
    &internal_authentication_params,
    &read_binary_params,
    &read_record_params,
    &select_params,
    &update_binary_params,
    &update_record_params,
    &write_record_params,
    &erase_record_params,

    &power_loss,
    &extra_cases,
    &model_cases,
    &gmt_cases,
    &endurance_cases,
    &terminal_timing,
};

const struct family health_card = {
    .scheme = &health_scheme,
    .keys = &health_key_system,
    .clauses = clauses,
    .clause_count = COUNT_OF(clauses),
    .terminal = &health_terminal,
    .inspect = inspect_card,
    .check_steps = check_steps,
    .log_judge = &health_log_judge,
    .worksheet = {worksheet_print, measurements_read},
    .personalisation = {.print_json = test_card_print_json, .print_c = test_card_print_c},
    .advice = {.card_factor = N_("Only if it is not the first 8 historical bytes:"),
               .providers = N_("A real card uses SM1, which only a SAM computes. Software keys use "
                               "SM4, for simulators."),
               .example_key = "RK1_DF01",
               .levels =
                   N_("0: the card's own key; 1: diversified by the card; 2: by the province, "
                      "then the card."),
               .limits = N_("From part 5, for 4.2.2-5 and 4.2.2-6.")},
    .selftest = {.whole_run = VERBATIM("application commands security params extra"),
                 .lengthy = "5.4.3.7-1 5.4.3.10-1",
                 .for_variants = VERBATIM("model powerloss randomness 4.2.2-5 4.2.2-6"),
                 .with_restore =
                     "5.4.3.1 5.4.3.2-4 5.4.3.3 5.4.3.4-6 5.4.5.1 extra-ddf1-checks-mac"},
    .challenge_length = CHALLENGE_LENGTH,
    .endurance_cycles = 100000,
};
