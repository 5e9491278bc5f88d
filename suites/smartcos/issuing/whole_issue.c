/* The manual, 8. */
#include "groups.h"
#include "probes.h"
#include "subjects.h"

static const struct sc_layout guarded = {
    .create = SC_NEVER,
    .key_form = SC_SEALED,
    .add_key = SC_NEVER,
    .spare_keys = 1,
    .keys = {SC_MASTER_KEY,
             SC_MONEY_KEYS,
             {SC_MAINTENANCE_KEY, 1, .change = SC_NEVER},
             {SC_INTERNAL_KEY, 1, SC_NEVER, .change = SC_NEVER},
             {SC_EXTERNAL_KEY, 1, .use = SC_NEVER}},
    .files = {{SC_BINARY, 1, .read = SC_RIGHT(3, 3), .write = SC_NEVER, .size = 2},
              {SC_FIXED, 2, .pin_form = SC_BOTH_AND_PIN, .write = SC_NEVER, .count = 2, .length = 2,
               .filled = 1},
              {SC_BINARY, 3, .form = SC_SEALED, .size = 2},
              SC_ACCOUNT_AND_LOG(1)}};

/* The master key comes first, under the key above it and no other. */
static void install_under_master_key(struct terminal *t, const struct sc_layout *layout)
{
    sc_install_key_file(t, layout);
    struct sc_command add = sc_add_key(t, sc_new_key(t, layout->keys[0]));
    bool is_mf = sc_world(t)->session.directory == SC_MF;
    struct des_key above = add.key;
    sc_try_if_wrong(t, is_mf ? sc_with_wrong_byte(add, 1)
                             : sc_with_key(add, des_key_of(add.apdu.data + 8, TRIPLE_DES_KEY)));

    sc_expect_success(t, add);
    sc_try_if_wrong(t, sc_with_key(sc_add_key(t, sc_new_key(t, layout->keys[1])), above));
    for (size_t i = 1; i < sc_keys_in(layout); i++)
        sc_expect_success(t, sc_add_key(t, sc_new_key(t, layout->keys[i])));
    for (size_t i = 0; i < sc_files_in(layout); i++)
        sc_install_file(t, layout->files[i]);
}

static void try_rights(struct terminal *t)
{
    sc_try_each_file(t);
    sc_try(t, sc_in_form(sc_update_binary(t, 3, 0, 1), SC_PLAIN));
    sc_try(t, sc_with_wrong_byte(sc_update_binary(t, 3, 0, 1), 1));
    sc_try(t, sc_update_binary(t, 3, 0, 1));
    sc_try(t, sc_internal_authentication(t, 1));
    sc_try(t, sc_external_authentication(t, 1));
    sc_try(t, sc_replace_key(t, sc_new_key(t, guarded.keys[6])));
    sc_try(t, sc_get_balance(SC_BALANCE));
}

static void issue_df(struct terminal *t)
{
    static const struct sc_layout shut = {
        .files = {{SC_BINARY, 1, .read = SC_NEVER, .write = SC_NEVER, .size = 1}}};
    uint16_t earlier = sc_build(t, &shut);
    sc_have_mf(t);
    sc_begin_test(t);
    sc_begin_df(t, &guarded, sc_new_name(t, SC_SHORTEST_NAME));
    install_under_master_key(t, &guarded);
    try_rights(t);
    uint16_t fid = sc_here(sc_world(t))->fid;
    sc_reset(t, RESET_COLD);
    sc_try_each_file(t); /* each directory's own end decides over its rights */
    sc_enter(t, earlier);
    sc_try_each_file(t);
    sc_enter(t, fid);
    try_rights(t);
    sc_create(t, sc_create_file(t, (struct sc_file_spec){SC_BINARY, .size = 1}));
    sc_end(t);
    try_rights(t);
}

static void expect_rights_on(struct terminal *t, uint16_t fid)
{
    for (int resets = 0; resets < 2; resets++) {
        sc_enter(t, fid);
        try_rights(t);
        sc_expect_refusal(t, sc_create_file(t, (struct sc_file_spec){SC_BINARY, .size = 1}),
                          SW_NO_RIGHT);
        sc_expect_refusal(
            t, sc_add_key(t, sc_new_key(t, (struct sc_key_spec){SC_INTERNAL_KEY, .id = 2})),
            SW_NO_RIGHT);
        sc_present_pin(t);
        sc_load(t, 0x0102);
        sc_reset(t, RESET_COLD);
    }
}

/* Its MF is the common one but for the key file's form, so on one card it serves the other cases.
 */
static void issue_card(struct terminal *t)
{
    struct sc_layout mf = sc_common_mf;
    mf.key_form = SC_SEALED;
    sc_begin_test(t);
    sc_begin_mf(t, &mf, sc_mf_name);
    install_under_master_key(t, &mf);
    sc_try_each_file(t);
    sc_reset(t, RESET_COLD);
    sc_try_each_file(t);
    issue_df(t);
    uint16_t fid = sc_here(sc_world(t))->fid;
    sc_have_mf(t);
    sc_try_each_file(t); /* the end of a DF is not the MF's */
    sc_end(t);
    if (!sc_stopped(t))
        t->condition = SC_ISSUED;
    sc_try_each_file(t);
    expect_rights_on(t, fid);
}

static void add_application(struct terminal *t)
{
    issue_df(t);
    expect_rights_on(t, sc_here(sc_world(t))->fid);
}

static void refuse_while_blank(struct terminal *t)
{
    SC_EACH_SUBJECT (subject)
        sc_try(t, subject->make(t));
    sc_try(t, sc_create_end(SC_MF_FID));
    sc_try(t, sc_create_file(t, (struct sc_file_spec){SC_KEY_FILE, .count = 1}));
    sc_try(t, sc_with_lc(sc_select_directory(SC_MF_FID), 0));
}

static const struct test_case cases[] = {
    {"sc-8-1", "A whole issue", "完整的发卡流程",
     N_("The card's master key is loaded under the transport code, a DF's under that, and the rest "
        "under the DF's. Rights are off before the end, across a reset, and on after it."),
     .harm = ISSUES_CARD, .run = issue_card},
    {"sc-8-2", "An application on an issued card", "在已发行的卡上添加应用",
     N_("A DF that is made after the MF's end has its rights off until its own end, across a "
        "reset, and on after it."),
     IN_NEW_DF(add_application)},
    {"sc-8-3", "A blank card", "空白卡",
     N_("A blank card refuses every command but CREATE FILE of the MF, and SELECT gives 6A81."),
     .harm = ENDANGERS_CARD, .run = refuse_while_blank},
};

SC_GROUP(sc_whole_issue_cases, "8", N_("Issuing a card"), "issuing");
