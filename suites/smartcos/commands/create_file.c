/* The manual, 6.1. */
#include "groups.h"
#include "misuse.h"
#include "probes.h"
#include "survey.h"

static const struct sc_layout empty = {.spare_keys = 1};

static struct sc_command small_ef(struct terminal *t)
{
    return sc_create_file(t, (struct sc_file_spec){SC_BINARY, .size = 1});
}

static void create_each_type(struct terminal *t)
{
    static const struct sc_layout layout = {
        .keys = {{SC_PIN, .id = 1}},
        .files = {{SC_BINARY, 1, .size = 1},
                  {SC_BINARY, 2, .size = 0x101, .is_left_unwritten = true},
                  {SC_FIXED, 3, .count = 2, .length = 3},
                  {SC_VARIABLE, 4, .size = 3},
                  {SC_CYCLIC, 5, .count = 1, .length = SC_MOST_DATA},
                  {SC_BINARY, .form = SC_SEALED, .size = 2, .is_left_unwritten = true},
                  SC_ACCOUNT_AND_LOG(1)}};
    sc_build(t, &layout);
    sc_present_pin(t);
    sc_begin_test(t);
    sc_look(t);
    sc_expect_refusal(t, sc_read_binary(1, 1, 1), SW_WRONG_OFFSET);
    sc_expect_refusal(t, sc_read_binary(2, 0xFF, 3), SW_WRONG_LE);
    sc_try_each_file(t);
}

static void name_dfs(struct terminal *t)
{
    sc_have_mf(t);
    for (size_t length = SC_SHORTEST_NAME - 1; length <= SC_LONGEST_NAME + 1; length += 13)
        sc_expect_refusal(t, sc_create_new_df(t, length), SW_WRONG_LENGTH);
    for (size_t length = SC_SHORTEST_NAME; length <= SC_LONGEST_NAME; length += 11) {
        struct sc_name name = sc_new_name(t, length);
        sc_begin_df(t, &empty, name);
        sc_install(t, &empty);
        sc_end(t);
        sc_have_mf(t);
        sc_expect_success(t, sc_select_name(name));
        sc_have_mf(t);
    }
}

static void need_create_right(struct terminal *t)
{
    static const struct sc_layout layout = {.create = SC_RIGHT(2, 3), .keys = {SC_ROAMING_KEY}};
    uint16_t fid = sc_build(t, &layout);
    sc_try(t, sc_create_end(fid)); /* a second end does not open it again */
    for (unsigned state = 1; state <= 4; state++) {
        struct sc_command create = small_ef(t);
        sc_go_to_state(t, state);
        sc_try(t, create);
        sc_try(t, sc_select_ef(be16_get(create.apdu.data)));
    }
    sc_have_mf(t);
    sc_authenticate(t, SC_ID_TO(0xF));
    sc_expect_refusal(t, small_ef(t), SW_NO_RIGHT);
    uint16_t refused = sc_new_fid(t);
    sc_expect_refusal(t, sc_create_df(refused, 0x0F, sc_new_name(t, 6)), SW_NO_RIGHT);
    sc_expect_refusal(t, sc_select_directory(refused), SW_NO_FILE);
    sc_authenticate(t, SC_ID_TO(2));
    sc_enter(t, fid);
    sc_expect_refusal(t, small_ef(t), SW_NO_RIGHT);
}

static void refuse_file(struct terminal *t, struct sc_file_spec spec)
{
    struct sc_command create = sc_create_file(t, spec);
    if (sc_try_if_wrong(t, create))
        sc_expect_refusal(t, sc_select_ef(be16_get(create.apdu.data)), SW_NO_FILE);
}

static void refuse_what_cannot_be(struct terminal *t)
{
    static const struct sc_layout layout = {.files = {SC_ACCOUNT_AND_LOG(1)}};
    static const struct sc_file_spec wrong[] = {
        {SC_KEY_FILE, .count = 1},
        {SC_ACCOUNT, .size = 0},
        {SC_ATR_FILE, .size = 4},
        {SC_BINARY, .size = 0},
        {SC_VARIABLE, .size = 0},
        {SC_FIXED, .length = 4},
        {SC_CYCLIC, .length = 4},
        {SC_BINARY, .size = 0x8000},
        {SC_BINARY, .size = 0x8004},
        {SC_VARIABLE, .size = 0x8004},
        {SC_BINARY, .size = 0xFFFF},
        {SC_FIXED, .count = 1, .length = SC_MOST_DATA + 1},
        {SC_CYCLIC, .count = 1, .length = SC_MOST_DATA + 1}};
    sc_have_mf(t);
    sc_expect_refusal(t, sc_create_mf(t, 0x0F, 0, sc_mf_name), SC_ANY_ERROR);
    refuse_file(t, wrong[0]);
    uint16_t fid = sc_begin_df(t, &layout, sc_new_name(t, SC_SHORTEST_NAME));
    refuse_file(t, (struct sc_file_spec){SC_ATR_FILE, .size = 4});
    sc_install(t, &layout);
    sc_is_answered_rightly(
        t, sc_get_card_data(SC_FREE_BYTES)); /* so that a look shows if any is taken */
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        refuse_file(t, wrong[i]);
    for (unsigned type = SC_ACCOUNT + 1; type <= SC_STRUCTURE_BITS; type++)
        sc_try_if_wrong(t, sc_create_file(t, (struct sc_file_spec){(uint8_t)type, .size = 4}));
    sc_expect_refusal(t, sc_create_end(sc_new_fid(t)), SW_NO_FILE);
    for (size_t lc = 0; lc <= 3; lc++)
        sc_try_if_wrong(t, sc_with_lc(sc_create_end(fid), lc));
    sc_end(t);
    sc_expect_refusal(t, sc_create_new_df(t, 6), SW_NOT_SUPPORTED);
}

static void create_mf_named(struct terminal *t, size_t length)
{
    static const struct sc_layout layout = {.create = SC_RIGHT(2, 2), .keys = {SC_KEY_TO(2)}};
    struct sc_name name = sc_new_name(t, length);
    /* Only a card that has taken the code can be sent it in a command that is wrong. */
    for (size_t wrong = SC_SHORTEST_NAME - 1; t->code_was_taken && wrong <= SC_LONGEST_NAME + 1;
         wrong += 13)
        sc_expect_refusal(t, sc_create_mf(t, 0x0F, 0, sc_new_name(t, wrong)), SW_WRONG_LENGTH);
    sc_begin_mf(t, &layout, name);
    sc_install(t, &layout);
    sc_expect_refusal(t, sc_with_p1(sc_create_end(sc_new_fid(t)), 0), SC_ANY_ERROR);
    sc_end(t);
    sc_expect_success(t, sc_select_name(name));
    sc_expect_refusal(t, small_ef(t), SW_NO_RIGHT);
    sc_expect_refusal(t, sc_create_new_df(t, 6), SW_NO_RIGHT);
    sc_authenticate(t, SC_ID_TO(2));
    sc_expect_success(t, small_ef(t));
    sc_build(t, &empty);
}

static void name_mf(struct terminal *t)
{
    create_mf_named(t, SC_SHORTEST_NAME);
    if (sc_make_blank(t))
        create_mf_named(t, SC_LONGEST_NAME);
    else if (!sc_stopped(t))
        trial_note(t->trial, _("A card has one MF, so only the shortest name was tried; the others "
                               "need a restore command or erase = yes"));
}

/* Returns the tries left. */
static unsigned give_wrong_code(struct terminal *t, size_t byte)
{
    struct sc_command create = sc_with_wrong_byte(sc_create_mf(t, 0x0F, 0, sc_mf_name), byte);
    status_word sw = sc_expect_bare_refusal(t, create, SW_TRIES_LEFT).sw;
    sc_expect_bare_refusal(t, sc_select_directory(SC_MF_FID), SW_NOT_SUPPORTED);
    sc_reset(t, byte % 2 ? RESET_COLD : RESET_WARM);
    return sw & 0x0F;
}

static void lock_transport_code(struct terminal *t)
{
    static const size_t bytes[DES_KEY] = {1, 8, 2, 7, 3, 6, 4, 5};
    size_t tried = 0;
    /* Where the card can be renewed, the right code first shows that it is the right one. */
    while (t->bench->rig->restore && tried < DES_KEY && !sc_stopped(t)) {
        while (t->code_was_taken && t->was_made_blank &&
               give_wrong_code(t, bytes[tried++ % DES_KEY]) > 1) {
        }
        sc_begin_mf(t, &empty, sc_mf_name);
        sc_make_blank(t);
    }
    if (!t->code_was_taken && t->bench->erases && !t->erase_has_failed) {
        sc_begin_mf(t, &empty, sc_mf_name);
        if (!sc_make_blank(t))
            trial_skip(t->trial, "%s", harm_needs_another_card());
    }
    if (!t->code_was_taken)
        trial_note(t->trial, _("This card never took the transport code, so it is only the "
                               "profile's word that the right one was refused"));
    t->condition = SC_USED_UP;
    t->judges_atr = true;
    for (bool has_tries = true; has_tries && !sc_stopped(t);) {
        struct sc_command create = sc_create_mf(t, 0x0F, 0, sc_mf_name);
        create = sc_with_wrong_byte(create, bytes[tried++ % DES_KEY]);
        has_tries = sc_expect_bare_refusal(t, create, SW_TRIES_LEFT).sw != SW_TRIES_LEFT;
        sc_reset(t, tried % 2 ? RESET_COLD : RESET_WARM);
    }
    for (int resets = 0; resets < 2; resets++) {
        sc_expect_bare_refusal(t, sc_create_mf(t, 0x0F, 0, sc_mf_name), SC_ANY_ERROR);
        sc_reset(t, RESET_COLD);
    }
}

static const struct test_case cases[] = {
    {"sc-6.1-1", "Each type of file", "建立各类文件",
     N_("Each type of EF can be created, and then has its structure, its size and no record."),
     IN_NEW_DF(create_each_type)},
    {"sc-6.1-2", "A DF's name", "DF 的名称",
     N_("A DF takes a name of 5 to 16 bytes, and no other."), IN_NEW_DF(name_dfs)},
    {"sc-6.1-3", "The create right", "建立文件权限",
     N_("After a directory's end, a new EF or DF needs that directory's create right."),
     IN_NEW_DF(need_create_right)},
    {"sc-6.1-4", "Files that cannot be", "不允许建立的文件",
     N_("A second MF, key file or account, an ATR file in a DF, a reserved type and a size out of "
        "range are refused. A DF under a DF gives 6A81, and the end of an unknown FID 6A82."),
     IN_NEW_DF(refuse_what_cannot_be)},
    EACH_REASON("sc-6.1-5", SC_CREATE_FILE),
    EACH_PARAMETER("sc-6.1-6", SC_CREATE_FILE),
    {"sc-6.1-7", "The MF's name and create right", "MF 的名称和建立文件权限",
     N_("The MF takes a name of 5 to 16 bytes, and its create right applies from its end."),
     .harm = TAKES_OWN_CARD, .run = name_mf},
    {"sc-6.1-8", "The transport code, to its lock", "传输代码直至锁死",
     N_("A wrong transport code gives 63Cx, falling by one across resets. After 63C0 the right one "
        "is refused for ever."),
     .harm = SPENDS_OWN_CARD, .run = lock_transport_code},
};

SC_GROUP(sc_create_file_cases, "6.1", "CREATE FILE", "commands");
