/* The manual, 6.5. */
#include "groups.h"
#include "misuse.h"

/* Some cards unblock only a locked PIN, and some lose the held PIN with that lock: so both ways. */
static void get_ready(struct terminal *t, uint16_t fid, unsigned current)
{
    sc_go_home(t, fid);
    if (current == SC_APP_BINARY) {
        sc_lock_pin(t);
        sc_authenticate(t, SC_ID_TO(1));
    }
    sc_glance(t);
    sc_open(t, current);
}

static void try_commands(struct terminal *t, unsigned current)
{
    SC_EACH_SUBJECT (subject) {
        if (!sc_is_file_command(subject->op))
            continue;
        struct sc_command command = subject->make(t);
        if (sc_sfi_in(&command.apdu) == current)
            sc_try(t, sc_without_sfi(command));
    }
    SC_EACH_SUBJECT (subject) {
        if (sc_ops[subject->op].under_lock == SC_LOCKED_OUT &&
            subject->place != SC_AMONG_SEALED_KEYS)
            sc_try(t, subject->make(t));
    }
    sc_expect_success(t, sc_get_challenge(SC_RANDOM));
    sc_try(t, sc_get_card_data(SC_CARD_NUMBER));
}

static void try_after_resets(struct terminal *t, uint16_t fid)
{
    sc_have_mf(t);
    for (enum reset_kind kind = RESET_COLD; kind <= RESET_WARM; kind++) {
        sc_reset(t, kind);
        sc_try(t,
               kind == RESET_COLD ? sc_select_directory(fid) : sc_select_name(sc_name_of(t, fid)));
        sc_try(t, sc_read_binary(SC_MF_SEALED_SFI, 0, 1)); /* it would work in the MF */
        sc_try(t, sc_external_authentication(t, SC_ID_TO(1)));
        try_commands(t, SC_CURRENT);
    }
}

/* The application's own key file is plain, and would refuse these anyway. */
static void try_sealed_keys(struct terminal *t, bool for_good)
{
    static const struct sc_layout layout = {.key_form = SC_SEALED,
                                            .spare_keys = 1,
                                            .keys = {SC_MASTER_KEY, {SC_MAINTENANCE_KEY, .id = 1}}};
    sc_build(t, &layout);
    sc_expect_success(t, sc_application_block(t, for_good));
    sc_try(t, sc_replace_key(t, sc_new_key(t, layout.keys[1])));
    sc_try(t, sc_add_key(t, sc_new_key(t, (struct sc_key_spec){SC_INTERNAL_KEY, .id = 1})));
}

static void block_for_now(struct terminal *t)
{
    static const unsigned currents[] = {SC_APP_BINARY, SC_APP_FIXED, SC_APP_CYCLIC};
    uint16_t fid = sc_have_application(t, SC_WHOLE);
    for (size_t i = 0; i < COUNT_OF(currents); i++) {
        get_ready(t, fid, currents[i]);
        sc_expect_success(t, sc_application_block(t, false));
        try_commands(t, currents[i]);
        sc_require(t, sc_application_unblock(t));
        sc_glance(t);
    }
    try_after_resets(t, fid);
    sc_go_home(t, fid);
    sc_expect_success(t, sc_internal_authentication(t, SC_APP_INTERNAL_ID));
    try_sealed_keys(t, false);
}

static void block_for_good(struct terminal *t)
{
    uint16_t fid = sc_new_application(t, SC_WHOLE);
    get_ready(t, fid, SC_APP_BINARY);
    sc_expect_success(t, sc_application_block(t, true));
    try_commands(t, SC_APP_BINARY);
    try_after_resets(t, fid);
    sc_expect_refusal(t, sc_application_unblock(t), SW_LOCKED_FOR_GOOD);
    /* No other file can be made current under this lock. */
    sc_build(t,
             &(struct sc_layout){.keys = {{SC_MAINTENANCE_KEY, .id = 1}},
                                 .files = {{SC_FIXED, 1, .count = 2, .length = 2, .filled = 1}}});
    sc_open(t, 1);
    sc_expect_success(t, sc_application_block(t, true));
    sc_try(t, sc_read_record(t, SC_CURRENT, SC_BY_NUMBER, 1, 2));
    sc_try(t, sc_update_record(t, SC_CURRENT, 1, 2));
    sc_try(t, sc_append_record(t, SC_CURRENT, 2));
    try_sealed_keys(t, true);
}

static void need_use_right(struct terminal *t)
{
    static const struct sc_layout layout = {
        .keys = {SC_KEY_TO(2), {SC_MAINTENANCE_KEY, 1, .use = SC_RIGHT(2, 2)}},
        .files = {{SC_BINARY, 1, .size = 1}}};
    sc_build(t, &layout);
    sc_expect_refusal(t, sc_application_block(t, false), SW_NO_RIGHT);
    sc_expect_refusal(t, sc_application_block(t, true), SW_NO_RIGHT);
    sc_look(t);
    sc_authenticate(t, SC_ID_TO(2));
    sc_expect_success(t, sc_application_block(t, false));
    sc_expect_refusal(t, sc_read_binary(1, 0, 1), SW_NOT_SUPPORTED);
}

static const struct test_case cases[] = {
    {"sc-6.5-1", "A temporary lock", "临时锁定应用",
     N_("Under a temporary lock, which outlasts a reset, the commands for files, keys, the PIN and "
        "the account give 6A81 or 6985. SELECT enters the DF, and GET CHALLENGE works."),
     IN_NEW_DF(block_for_now)},
    {"sc-6.5-2", "A permanent lock", "永久锁定应用",
     N_("Under a permanent lock, which outlasts a reset, those commands give 9303, 9302, 6983 or "
        "6A81. SELECT enters the DF, and GET CHALLENGE works."),
     IN_NEW_DF(block_for_good)},
    {"sc-6.5-3", "The maintenance key's use right", "应用维护密钥的使用权限",
     N_("The command works only in a state that meets the maintenance key's use right."),
     IN_NEW_DF(need_use_right)},
    EACH_REASON("sc-6.5-4", SC_APPLICATION_BLOCK),
    EACH_PARAMETER("sc-6.5-5", SC_APPLICATION_BLOCK),
};

SC_GROUP(sc_application_block_cases, "6.5", "APPLICATION BLOCK", "commands");
