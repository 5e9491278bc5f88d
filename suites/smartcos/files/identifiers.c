/* The manual, 2.7. */
#include "groups.h"
#include "steps.h"

enum { LAST_SFI = 30 };

static const struct sc_layout empty = {.spare_keys = 1};

static void find_by_each_sfi(struct terminal *t, const void *structure)
{
    bool is_binary = *(const enum sc_structure *)structure == SC_BINARY;
    sc_start_df(t, &empty);
    sc_begin_test(t);
    /* In another order than they were made in. */
    for (unsigned made = 0; made < LAST_SFI; made++) {
        uint8_t sfi = (uint8_t)(1 + made * 7 % LAST_SFI);
        sc_install_file(t, is_binary ? (struct sc_file_spec){SC_BINARY, sfi, .size = 2}
                                     : (struct sc_file_spec){SC_FIXED, sfi, .count = 2, .length = 2,
                                                             .filled = 1});
    }
    sc_end(t);
    for (unsigned sfi = 1; sfi <= LAST_SFI; sfi++) {
        struct sc_command read =
            is_binary ? sc_read_binary(sfi, 0, 2) : sc_read_record(t, sfi, SC_BY_NUMBER, 1, 0);
        sc_expect_success(t, read);
        sc_expect_success(t, sc_without_sfi(read));
        sc_open(t, 1 + sfi % LAST_SFI);
        sc_expect_success(t, is_binary ? sc_update_binary(t, sfi, 0, 2)
                                       : sc_update_record(t, sfi, 1, 0));
        sc_expect_success(t, sc_without_sfi(read));
        if (!is_binary && sfi % 4 == 1) {
            sc_open(t, 1 + sfi % LAST_SFI);
            sc_try(t, sc_append_record(t, sfi, 0));
            sc_try(t, sc_without_sfi(read));
        }
    }
}

static void expect_no_files(struct terminal *t, unsigned binary_sfi, unsigned records_sfi)
{
    sc_expect_refusal(t, sc_read_binary(binary_sfi, 0, 4), SW_NO_FILE);
    sc_expect_refusal(t, sc_update_binary(t, binary_sfi, 0, 4), SW_NO_FILE);
    sc_expect_refusal(t, sc_read_record(t, records_sfi, SC_BY_NUMBER, 1, 4), SW_NO_FILE);
    sc_expect_refusal(t, sc_update_record(t, records_sfi, 1, 4), SW_NO_FILE);
    sc_expect_refusal(t, sc_append_record(t, records_sfi, 4), SW_NO_FILE);
}

static void stay_in_directory(struct terminal *t)
{
    static const struct sc_layout first = {
        .files = {{SC_BINARY, 3, 0x0A03, .size = 4},
                  {SC_FIXED, 4, 0x0A04, .count = 1, .length = 4, .filled = 1},
                  {SC_FIXED, 5, 0x0A05, .count = 1, .length = 4, .filled = 1},
                  {SC_BINARY, 6, 0x0A06, .size = 4}}};
    struct sc_layout second = {.files = {first.files[0], first.files[1]}};
    t->own_commands |= SC_OP(SC_CREATE_FILE);
    sc_have_mf(t);
    sc_build(t, &first);
    sc_build(t, &second);
    sc_begin_test(t);
    sc_look(t);
    expect_no_files(t, 6, 5);
    expect_no_files(t, SC_MF_STATE_SFI, SC_MF_LIST_SFI);
    sc_have_mf(t);
    expect_no_files(t, 6, 5);
}

static struct sc_command binary_with(struct terminal *t, uint16_t fid, uint8_t sfi)
{
    return sc_create_file(t, (struct sc_file_spec){SC_BINARY, sfi, fid, .size = 2});
}

static void refuse_those_in_use(struct terminal *t)
{
    static const struct sc_layout layout = {
        .files = {{SC_BINARY, 3, .size = 2},
                  {SC_FIXED, 4, .pin_form = SC_BOTH_OR_PIN, .count = 1, .length = 2, .filled = 1},
                  {SC_BINARY, .size = 2},
                  {SC_BINARY, .size = 2}}};
    uint16_t df = sc_build(t, &layout);
    for (uint8_t sfi = 3; sfi <= 4; sfi++) {
        sc_expect_refusal(t, binary_with(t, sc_file(t, sfi).fid, 9), SW_WRONG_DATA);
        sc_expect_refusal(t, binary_with(t, 0, sfi), SC_ANY_ERROR);
        sc_expect_refusal(t, binary_with(t, 0, SC_READ_OR_PIN | sfi), SC_ANY_ERROR);
    }

    sc_expect_refusal(t, binary_with(t, 0, SC_SFI_BITS), SC_ANY_ERROR);
    sc_expect_refusal(t, sc_read_binary(9, 0, 1), SW_NO_FILE);
    sc_have_mf(t);
    uint16_t ef = sc_file(t, SC_MF_SEALED_SFI).fid;
    sc_expect_refusal(t, binary_with(t, ef, 0), SW_WRONG_DATA);
    sc_expect_refusal(t, binary_with(t, df, 0), SW_WRONG_DATA);
    sc_expect_refusal(t, sc_create_df(df, 0x0F, sc_new_name(t, 6)), SW_WRONG_DATA);
    sc_expect_refusal(t, sc_create_df(ef, 0x0F, sc_new_name(t, 6)), SW_WRONG_DATA);
    sc_enter(t, df);
    sc_create(t, binary_with(t, ef, SC_MF_SEALED_SFI));
}

#define WITH(structure) \
    .harm = TAKES_ROOM, .run_row = find_by_each_sfi, .row = &(const enum sc_structure)ROW(structure)

static const struct test_case cases[] = {
    {"sc-2.7-1", "Each SFI in the binary commands", "二进制命令使用每个短文件标识符",
     N_("The SFIs 1 to 30 each find their own file, and make it current."), WITH(SC_BINARY)},
    {"sc-2.7-2", "Each SFI in the record commands", "记录命令使用每个短文件标识符",
     N_("The SFIs 1 to 30 each find their own file, and make it current."), WITH(SC_FIXED)},
    {"sc-2.7-3", "Identifiers belong to their directory", "标识符只在本目录内有效",
     N_("Another directory may use a FID and an SFI again, and no SFI finds a file of another "
        "directory."),
     IN_NEW_DF(stay_in_directory)},
    {"sc-2.7-4", "Identifiers that are in use", "已被占用的标识符",
     N_("A FID in use, for an EF or a DF, gives 6A80. An SFI in use, or 31, is refused."),
     IN_NEW_DF(refuse_those_in_use)},
};

SC_GROUP(sc_identifiers_cases, "2.7", N_("File identifiers"), "files");
