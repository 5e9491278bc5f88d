#include "subjects.h"

static struct sc_command create_ef(struct terminal *t)
{
    return sc_create_file(t, (struct sc_file_spec){SC_BINARY, .size = 2});
}

static struct sc_command create_df(struct terminal *t)
{
    return sc_create_new_df(t, SC_SHORTEST_NAME);
}

static struct sc_command replace_key(struct terminal *t)
{
    struct sc_key key = sc_key(t, SC_INTERNAL_KEY, SC_APP_INTERNAL_ID);
    prng_fill(&t->prng, key.value.value, key.value.length);
    return sc_replace_key(t, key);
}

static struct sc_command add_key(struct terminal *t)
{
    return sc_add_key(t, sc_new_key(t, (struct sc_key_spec){SC_INTERNAL_KEY, .id = 0x30}));
}

static struct sc_command generate_subkey(struct terminal *t)
{
    return sc_generate_key(t, SC_APP_SAM_ID, false);
}

static struct sc_command generate_session_key(struct terminal *t)
{
    return sc_generate_key(t, SC_APP_EXTERNAL_ID, true);
}

static struct sc_command encipher(struct terminal *t)
{
    return sc_crypt(t, SC_ENCIPHER, SC_APP_CRYPT_ID, 5);
}

static struct sc_command decipher(struct terminal *t)
{
    return sc_crypt(t, SC_DECIPHER, SC_APP_CRYPT_ID, 5);
}

static struct sc_command make_mac(struct terminal *t)
{
    return sc_crypt(t, SC_MAKE_MAC, SC_APP_CRYPT_ID, 5);
}

static struct sc_command make_mac_from_start(struct terminal *t)
{
    return sc_crypt(t, SC_MAKE_MAC_FROM_START, SC_APP_CRYPT_ID, 5);
}

static struct sc_command block(struct terminal *t)
{
    return sc_application_block(t, false);
}

static struct sc_command block_for_good(struct terminal *t)
{
    return sc_application_block(t, true);
}

static struct sc_command authenticate(struct terminal *t)
{
    return sc_external_authentication(t, SC_APP_EXTERNAL_ID);
}

static struct sc_command get_challenge(struct terminal *t)
{
    (void)t;
    return sc_get_challenge(DES_BLOCK);
}

static struct sc_command get_response(struct terminal *t)
{
    sc_send(t, sc_left_waiting(sc_internal_authentication(t, SC_APP_INTERNAL_ID)));
    return sc_get_response(DES_BLOCK);
}

static struct sc_command ask_cryptogram(struct terminal *t)
{
    return sc_internal_authentication(t, SC_APP_INTERNAL_ID);
}

static struct sc_command reload_pin(struct terminal *t)
{
    return sc_reload_pin(t, sc_random_pin(t, 6));
}

static struct sc_command read_binary(struct terminal *t)
{
    (void)t;
    return sc_read_binary(SC_APP_BINARY, 2, 5);
}

static struct sc_command read_record(struct terminal *t)
{
    return sc_read_record(t, SC_APP_FIXED, SC_BY_NUMBER, 2, 0);
}

static struct sc_command read_range(struct terminal *t)
{
    return sc_read_record(t, SC_APP_VARIABLE, SC_ON_TO_LAST, 2, 0);
}

static struct sc_command find_record(struct terminal *t)
{
    struct sc_file file = sc_file(t, SC_APP_CYCLIC);
    unsigned identifier = file.records ? sc_record_at(sc_world(t), &file, 1).cells[0] & 0xFFU : 1;
    return sc_read_record(t, SC_APP_CYCLIC, SC_FIRST_WITH, identifier, 0);
}

static struct sc_command select_ef(struct terminal *t)
{
    return sc_select_ef(sc_file(t, SC_APP_BINARY).fid);
}

static struct sc_command select_mf(struct terminal *t)
{
    (void)t;
    return sc_select_directory(SC_MF_FID);
}

static struct sc_command select_name(struct terminal *t)
{
    (void)t;
    return sc_select_name(sc_mf_name);
}

static struct sc_command update_binary(struct terminal *t)
{
    return sc_update_binary(t, SC_APP_BINARY, 2, 5);
}

static struct sc_command update_sealed_binary(struct terminal *t)
{
    return sc_update_binary(t, SC_APP_SEALED_BINARY, 2, 5);
}

static struct sc_command update_record(struct terminal *t)
{
    return sc_update_record(t, SC_APP_FIXED, 2, 0);
}

static struct sc_command update_variable(struct terminal *t)
{
    return sc_update_record(t, SC_APP_VARIABLE, 1, 0);
}

static struct sc_command update_sealed_record(struct terminal *t)
{
    return sc_update_record(t, SC_APP_SEALED_FIXED, 1, 0);
}

static struct sc_command append(struct terminal *t)
{
    return sc_append_record(t, SC_APP_CYCLIC, 0);
}

static struct sc_command append_sealed(struct terminal *t)
{
    return sc_append_record(t, SC_APP_SEALED_CYCLIC, 0);
}

static struct sc_command change_pin(struct terminal *t)
{
    return sc_change_pin(t, sc_random_pin(t, 6));
}

static struct sc_command unblock_pin(struct terminal *t)
{
    return sc_unblock_pin(t, sc_random_pin(t, 6));
}

static struct sc_command begin_load(struct terminal *t)
{
    return sc_initialize(t, SC_LOAD, SC_ANY_ID, SC_AMOUNTS(0x0100 + sc_random_below(t, 0x100)));
}

static struct sc_command credit(struct terminal *t)
{
    sc_send(t, begin_load(t));
    return sc_complete(t, SC_LOAD);
}

static struct sc_command begin_purchase(struct terminal *t)
{
    return sc_initialize(t, SC_PURCHASE, SC_ANY_ID,
                         SC_AMOUNTS(1 + sc_random_below(t, 0x100), 0x0102, 0x0304));
}

static struct sc_command debit(struct terminal *t)
{
    sc_send(t, begin_purchase(t));
    return sc_complete(t, SC_PURCHASE);
}

static struct sc_command get_balance(struct terminal *t)
{
    (void)t;
    return sc_get_balance(SC_BALANCE);
}

static struct sc_command get_self_paid(struct terminal *t)
{
    (void)t;
    return sc_get_balance(SC_SELF_PAID);
}

static struct sc_command get_pooled(struct terminal *t)
{
    (void)t;
    return sc_get_balance(SC_POOLED);
}

static struct sc_command get_tries(struct terminal *t)
{
    (void)t;
    return sc_get_card_data(SC_PIN_TRIES);
}

static struct sc_command get_number(struct terminal *t)
{
    (void)t;
    return sc_get_card_data(SC_CARD_NUMBER);
}

static struct sc_command get_free_bytes(struct terminal *t)
{
    (void)t;
    return sc_get_card_data(SC_FREE_BYTES);
}

static struct sc_command get_state(struct terminal *t)
{
    (void)t;
    return sc_get_card_data(SC_STATE);
}

static struct sc_command get_proof(struct terminal *t)
{
    enum sc_kind kind = sc_account(t).last_kind;
    return sc_get_proof(t, kind, sc_last_counter(t, kind));
}

static struct sc_command get_day(struct terminal *t)
{
    (void)t;
    return sc_get_starting_day();
}

/* The day must not move between purchases, but only another day shows that a refusal has written.
 */
static struct sc_command set_day(struct terminal *t)
{
    struct sc_command same = sc_update_starting_day(SC_APP_STARTING_DAY);
    return sc_model_foresee(t->model, &same.apdu).may_succeed
               ? same
               : sc_update_starting_day(SC_APP_STARTING_DAY + 1);
}

const struct sc_subject sc_subjects[] = {
    {"create-ef", SC_CREATE_FILE, create_ef, .is_final = true},
    {"create-df", SC_CREATE_FILE, create_df, SC_IN_MF, true},
    {"replace-key", SC_WRITE_KEY, .make = replace_key},
    {"add-key", SC_WRITE_KEY, add_key, .is_final = true},
    {"replace-sealed-key", SC_WRITE_KEY, replace_key, .place = SC_AMONG_SEALED_KEYS},
    {"add-sealed-key", SC_WRITE_KEY, add_key, SC_AMONG_SEALED_KEYS, true},
    {"generate-subkey", SC_GENERATE_KEY, .make = generate_subkey},
    {"generate-session-key", SC_GENERATE_KEY, .make = generate_session_key},
    {"encipher", SC_CRYPT, .make = encipher},
    {"decipher", SC_CRYPT, .make = decipher},
    {"make-mac", SC_CRYPT, .make = make_mac},
    {"make-mac-from-start", SC_CRYPT, .make = make_mac_from_start},
    {"block", SC_APPLICATION_BLOCK, .make = block},
    {"block-for-good", SC_APPLICATION_BLOCK, block_for_good, .is_final = true},
    {"unblock", SC_APPLICATION_UNBLOCK, sc_application_unblock, .place = SC_IN_LOCKED_DF},
    {"block-card", SC_CARD_BLOCK, sc_card_block, SC_IN_MF, true},
    {"authenticate", SC_EXTERNAL_AUTHENTICATION, .make = authenticate},
    {"get-challenge", SC_GET_CHALLENGE, .make = get_challenge},
    {"get-response", SC_GET_RESPONSE, .make = get_response},
    {"ask-cryptogram", SC_INTERNAL_AUTHENTICATION, .make = ask_cryptogram},
    {"reload-pin", SC_RELOAD_PIN, .make = reload_pin},
    {"refill-pin", SC_RELOAD_PIN, sc_refill_pin, .place = SC_WITH_PIN_LOCKED},
    {"read-binary", SC_READ_BINARY, .make = read_binary},
    {"read-record", SC_READ_RECORD, .make = read_record},
    {"read-range", SC_READ_RECORD, .make = read_range},
    {"find-record", SC_READ_RECORD, .make = find_record},
    {"select-ef", SC_SELECT, .make = select_ef},
    {"select-mf", SC_SELECT, .make = select_mf},
    {"select-name", SC_SELECT, .make = select_name},
    {"update-binary", SC_UPDATE_BINARY, .make = update_binary},
    {"update-sealed-binary", SC_UPDATE_BINARY, .make = update_sealed_binary},
    {"update-record", SC_UPDATE_RECORD, .make = update_record},
    {"update-variable", SC_UPDATE_RECORD, .make = update_variable},
    {"update-sealed-record", SC_UPDATE_RECORD, .make = update_sealed_record},
    {"append", SC_APPEND_RECORD, .make = append},
    {"append-sealed", SC_APPEND_RECORD, .make = append_sealed},
    {"verify", SC_VERIFY, .make = sc_verify},
    {"change-pin", SC_CHANGE_PIN, .make = change_pin},
    {"unblock-pin", SC_UNBLOCK_PIN, unblock_pin, .place = SC_WITH_PIN_LOCKED},
    {"begin-load", SC_INITIALIZE_LOAD, .make = begin_load},
    {"credit", SC_CREDIT, .make = credit},
    {"begin-purchase", SC_INITIALIZE_PURCHASE, .make = begin_purchase},
    {"debit", SC_DEBIT, .make = debit},
    {"get-balance", SC_GET_BALANCE, .make = get_balance},
    {"get-self-paid", SC_GET_BALANCE, .make = get_self_paid},
    {"get-pooled", SC_GET_BALANCE, .make = get_pooled},
    {"get-tries", SC_GET_CARD_DATA, .make = get_tries},
    {"get-number", SC_GET_CARD_DATA, .make = get_number},
    {"get-free-bytes", SC_GET_CARD_DATA, .make = get_free_bytes},
    {"get-state", SC_GET_CARD_DATA, .make = get_state},
    {"get-proof", SC_GET_PROOF, .make = get_proof},
    {"get-day", SC_STARTING_DAY, .make = get_day},
    {"set-day", SC_STARTING_DAY, .make = set_day},
};

const size_t sc_subject_count = COUNT_OF(sc_subjects);
