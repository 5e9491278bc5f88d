/* The manual, 7.2. */
#include "groups.h"
#include "misuse.h"

/* Each command that names a key, with the id and the value of this one. */
static void try_as_each_type(struct terminal *t, struct sc_key key)
{
    struct sc_command crypt = sc_with_p2(sc_crypt(t, SC_MAKE_MAC, SC_APP_CRYPT_ID, 5), key.id);
    struct sc_command verify =
        sc_verify_with(t, des_key_of(key.value.value, size_min(key.value.length, SC_LONGEST_PIN)));
    const struct sc_command commands[] = {
        sc_with_key(sc_external_authentication(t, key.id), key.value),
        sc_internal_authentication(t, key.id),
        sc_generate_key(t, key.id, false),
        crypt,
        sc_with_p2(verify, key.id),
        sc_with_p2(sc_change_pin(t, sc_random_pin(t, 6)), key.id),
        sc_initialize(t, SC_LOAD, key.id, SC_AMOUNTS(1)),
        sc_initialize(t, SC_PURCHASE, key.id, SC_AMOUNTS(0, 1)),
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        sc_try_if_wrong(t, commands[i]);
    sc_glance(t);
}

/* Each command that takes its key unnamed, computed with this one. */
static void try_as_unnamed_key(struct terminal *t, uint16_t fid, struct sc_key key)
{
    if (key.value.length < DES_KEY)
        return;
    const struct sc_command commands[] = {sc_update_binary(t, SC_APP_SEALED_BINARY, 0, 3),
                                          sc_application_block(t, false), sc_refill_pin(t)};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        sc_go_home(t, fid);
        sc_try_if_wrong(t, sc_with_key(commands[i], key.value));
    }
}

static void try_keys_of(struct terminal *t, uint16_t owner, uint16_t fid)
{
    for (size_t i = 0; i < sc_world(t)->key_count; i++) {
        struct sc_key key = sc_world(t)->keys[i];
        if (sc_world(t)->directories[key.directory].fid != owner)
            continue;
        sc_go_home(t, fid);
        try_as_each_type(t, key);
        try_as_unnamed_key(t, fid, key);
    }
    sc_go_home(t, fid);
}

static void keep_types_apart(struct terminal *t)
{
    uint16_t fid = sc_have_application(t, SC_WHOLE);
    try_keys_of(t, fid, fid);
    sc_try_if_wrong(t, sc_verify_with(t, sc_key(t, SC_SUPER_PIN, SC_ANY_ID).value));
    sc_build(t, &(struct sc_layout){.keys = {{SC_SUPER_PIN, .id = 1}}});
    sc_try_if_wrong(t, sc_verify_with(t, sc_key(t, SC_SUPER_PIN, 1).value));
    sc_build(t, &(struct sc_layout){
                    .key_form = SC_SEALED,
                    .spare_keys = 1,
                    .keys = {SC_MASTER_KEY, SC_KEY_TO(1), {SC_MAINTENANCE_KEY, .id = 1}}});
    struct sc_command add =
        sc_add_key(t, sc_new_key(t, (struct sc_key_spec){SC_INTERNAL_KEY, .id = 1}));
    sc_try_if_wrong(t, sc_with_key(add, sc_key(t, SC_MAINTENANCE_KEY, 1).value));
    sc_try_if_wrong(t, sc_with_key(add, sc_key(t, SC_EXTERNAL_KEY, SC_ID_TO(1)).value));
}

/* So that it has one of each type to lend. */
static void furnish_mf(struct terminal *t)
{
    static const struct sc_key_spec keys[SC_MF_FURTHER_KEYS] = {
        {SC_CRYPT_KEY, .id = 0x2A},    {SC_SAM_KEY, .id = 0x2B}, {SC_LOAD_KEY, .id = 0x2C},
        {SC_PURCHASE_KEY, .id = 0x2D}, {SC_TAC_KEY, .id = 0x2E}, {SC_SUPER_PIN, .id = 1}};
    sc_have_mf(t);
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        sc_require(t, sc_add_key(t, sc_new_key(t, keys[i])));
}

/* No command names a super PIN or a TAC key, so these need a DF that has neither. */
static void lack_unnamed_keys(struct terminal *t, uint16_t neighbour)
{
    static const struct sc_layout layout = {
        .keys = {{SC_PIN, 1, .limit = 1}, {SC_LOAD_KEY, .id = 1}, {SC_PURCHASE_KEY, .id = 1}},
        .files = {SC_ACCOUNT_AND_LOG(1)}};
    struct des_key super_pins[3];
    sc_enter(t, neighbour);
    super_pins[0] = sc_key(t, SC_SUPER_PIN, SC_ANY_ID).value;
    sc_go_to_mf(t);
    super_pins[1] = sc_key(t, SC_SUPER_PIN, SC_ANY_ID).value;
    sc_build(t, &layout);
    super_pins[2] = sc_key(t, SC_PIN, SC_ANY_ID).value;
    sc_present_pin(t);
    for (enum sc_kind kind = 0; kind < SC_KINDS; kind++)
        sc_transact(t, kind, SC_ANY_ID, SC_AMOUNTS(kind == SC_LOAD, 1, 1));
    for (int is_locked = 0; is_locked < 2; is_locked++) {
        for (size_t i = 0; i < COUNT_OF(super_pins); i++)
            sc_try_if_wrong(t, sc_unblock_pin_with(t, super_pins[i], sc_random_pin(t, 6)));
        sc_lock_pin(t);
    }
}

static void keep_keys_at_home(struct terminal *t)
{
    static const struct sc_layout other = {.keys = {{SC_EXTERNAL_KEY, 0x31, .next_state = 1},
                                                    {SC_INTERNAL_KEY, .id = 0x32},
                                                    {SC_CRYPT_KEY, .id = 0x33},
                                                    {SC_SAM_KEY, .id = 0x34},
                                                    {SC_LOAD_KEY, .id = 0x35},
                                                    {SC_PURCHASE_KEY, .id = 0x36},
                                                    {SC_PIN, .id = 0x37},
                                                    {SC_MAINTENANCE_KEY, .id = 0x38}}};
    furnish_mf(t);
    uint16_t fid = sc_have_application(t, SC_WHOLE);
    try_keys_of(t, sc_build(t, &other), fid);
    try_keys_of(t, SC_MF_FID, fid);
    struct sc_stage stage = {t, .application = fid};
    SC_EACH_SUBJECT (subject) {
        if (sc_is_everyday(subject) && sc_stage_command(&stage, subject).form)
            sc_try_without_maintenance_key(&stage, subject);
    }
    lack_unnamed_keys(t, fid);
    sc_have_mf(t);
    const struct sc_command with_pin[] = {sc_verify(t), sc_change_pin(t, sc_random_pin(t, 6))};
    sc_build(t, &(struct sc_layout){.keys = {SC_MASTER_KEY}});
    for (size_t i = 0; i < COUNT_OF(with_pin); i++)
        sc_expect_refusal(t, with_pin[i], SW_NO_SUCH_KEY);
}

static void try_file_commands(struct terminal *t, unsigned sfi)
{
    static const size_t lengths[] = {0, 1, 4, 24, 25};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        sc_try_if_wrong(t, sc_read_binary(sfi, 0, lengths[i]));
        sc_try_if_wrong(t, sc_with_le(sc_read_record(t, sfi, SC_BY_NUMBER, 1, 1), lengths[i]));
        sc_try_if_wrong(t, sc_update_binary(t, sfi, 0, lengths[i]));
        sc_try_if_wrong(t, sc_update_record(t, sfi, 1, lengths[i]));
        sc_try_if_wrong(t, sc_append_record(t, sfi, lengths[i]));
    }
}

static void hide_keys_and_account(struct terminal *t)
{
    enum { KEYS_SFI = 1, ACCOUNT_SFI };
    static const struct sc_layout layout = {
        .key_file_sfi = KEYS_SFI,
        .spare_keys = 1,
        .keys = {SC_MONEY_KEYS},
        .files = {{SC_ACCOUNT, .sfi = ACCOUNT_SFI}, SC_LOG(1, SC_LONG_LOG)}};
    sc_start_df(t, &layout);
    /* Before the end, in state 0, which a key file's right 2 of 00 would let write, and with the
     * PIN. */
    for (int round = 0; round < 3; round++) {
        for (unsigned sfi = KEYS_SFI; sfi <= ACCOUNT_SFI; sfi++) {
            try_file_commands(t, sfi);
            sc_try(t, sc_select_ef(sc_file(t, sfi).fid));
            try_file_commands(t, SC_CURRENT);
        }
        if (round == 0)
            sc_end(t);
        else
            sc_present_pin(t);
    }
    sc_load(t, 0x0102);
}

static void keep_dfs_apart(struct terminal *t)
{
    static const struct sc_layout layout = {
        .keys = {SC_MONEY_KEYS, {SC_MAINTENANCE_KEY, .id = 1}},
        .files = {{SC_BINARY, 1, 0x0B01, .size = 2}, SC_ACCOUNT_AND_LOG(1)}};
    sc_have_mf(t);
    sc_look(t);
    uint16_t fids[] = {sc_build(t, &layout), 0};
    fids[1] = sc_build(t, &layout);
    sc_begin_test(t);
    for (size_t turn = 0; turn < 2; turn++) {
        sc_enter(t, fids[turn]);
        sc_present_pin(t);
        sc_try_if_wrong(
            t, sc_get_proof(t, SC_PURCHASE, (unsigned)sc_is_second(t, SC_PROOF_BY_NEW_COUNTER)));
        sc_try(t, sc_get_starting_day());
        sc_try_if_judged(t, sc_update_starting_day((uint16_t)(0x0203 + turn)));
        sc_load(t, 0x1000U << turn);
        sc_purchase(t, SC_AMOUNTS(1, 2, 3));
        sc_prove_last(t);
        sc_expect_success(t, sc_update_binary(t, 1, 0, 2));
        sc_send(t, sc_with_wrong_byte(sc_verify(t), 1));
        sc_expect_success(t, sc_application_block(t, turn == 1));
        sc_audit(t);
    }
    sc_have_mf(t);
    sc_look(t);
    sc_enter(t, fids[0]);
    sc_expect_success(t, sc_application_unblock(t));
    sc_enter(t, fids[0]);
    sc_present_pin(t);
    sc_prove_last(t);
}

static void unblock_one_df(struct terminal *t)
{
    static const struct sc_layout layout = {.keys = {{SC_MAINTENANCE_KEY, .id = 1}},
                                            .files = {{SC_BINARY, 1, .size = 1}}};
    uint16_t first = sc_build(t, &layout);
    sc_require(t, sc_application_block(t, false));
    sc_begin_test(t);
    sc_build(t, &layout);
    sc_expect_success(t, sc_application_block(t, false));
    sc_expect_success(t, sc_application_unblock(t));
    sc_enter(t, first);
    sc_expect_refusal(t, sc_read_binary(1, 0, 1), SW_NOT_SUPPORTED);
}

static const struct test_case cases[] = {
    {"sc-7.2-1", "A key serves its own type only", "密钥只能用于其自身的功能",
     N_("Each keyed command refuses a key of another type, though it was computed with that key."),
     IN_NEW_DF(keep_types_apart)},
    {"sc-7.2-2", "A key serves its own directory only", "密钥只能用于所在的目录",
     N_("Each keyed command refuses a key that only another DF or the MF has, though it was "
        "computed with that key."),
     IN_NEW_DF(keep_keys_at_home)},
    {"sc-7.2-3", "The key file and the account are hidden", "密钥文件和帐户文件不可直接访问",
     N_("No file command reads or writes the key file or the account, by SFI or after SELECT."),
     IN_NEW_DF(hide_keys_and_account)},
    {"sc-7.2-4", "Two applications are apart", "两个应用相互独立",
     N_("The files, PINs, accounts and locks of two DFs do not touch each other."),
     IN_NEW_DF(keep_dfs_apart)},
    {"sc-7.2-5", "An unblock serves one application", "应用解锁只对本应用有效",
     N_("Unblocking one DF leaves another's lock."), IN_NEW_DF(unblock_one_df)},
};

SC_GROUP(sc_separation_cases, "7.2", N_("Keys and applications apart"), "security");
