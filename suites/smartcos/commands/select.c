/* The manual, 6.15. */
#include "groups.h"
#include "misuse.h"

/* Each such DF has other bytes in file 1, so a look shows which is current. */
static const struct sc_layout layout = {
    .files = {{SC_BINARY, 1, .size = 4}, {SC_FIXED, 2, .count = 2, .length = 2, .filled = 2}}};

static void select_and_see(struct terminal *t, struct sc_command select)
{
    sc_try(t, select);
    sc_glance(t);
    sc_try(t, sc_read_binary(1, 0, 4));
}

static uint16_t build_named(struct terminal *t, struct sc_name name)
{
    sc_go_to_mf(t);
    uint16_t fid = sc_begin_df(t, &layout, name);
    sc_install(t, &layout);
    sc_end(t);
    return fid;
}

static void select_each_way(struct terminal *t)
{
    sc_have_mf(t);
    uint16_t first = build_named(t, sc_new_name(t, SC_SHORTEST_NAME));
    uint16_t second = build_named(t, sc_new_name(t, SC_LONGEST_NAME));
    const struct sc_command ways[] = {
        sc_select_directory(SC_MF_FID),       sc_with_lc(sc_select_directory(SC_MF_FID), 0),
        sc_select_name(sc_mf_name),           sc_select_directory(first),
        sc_select_name(sc_name_of(t, first)), sc_select_name(sc_name_of(t, second)),
        sc_select_directory(second)};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        sc_have_mf(t);
        sc_open(t, SC_MF_SEALED_SFI);
        select_and_see(t, ways[i]);
        sc_enter(t, second);
        sc_open(t, 1 + i % 2);
        select_and_see(t, ways[i]);
    }
    sc_enter(t, first);
    for (unsigned sfi = 1; sfi <= 2; sfi++) {
        select_and_see(t, sc_select_ef(sc_file(t, sfi).fid));
        select_and_see(t, sc_select_directory(sc_file(t, 3 - sfi).fid));
    }
    for (enum reset_kind kind = RESET_COLD; kind <= RESET_WARM; kind++) {
        sc_enter(t, kind == RESET_COLD ? first : SC_MF_FID);
        sc_open(t, kind == RESET_COLD ? 1 : SC_MF_SEALED_SFI);
        sc_reset(t, kind);
        sc_glance(t);
    }
}

static void fail_and_stay(struct terminal *t, struct sc_command select)
{
    sc_open(t, 1 + sc_random_below(t, 2));
    sc_try_if_judged(t, select);
    sc_glance(t);
}

static void refuse_other_names(struct terminal *t)
{
    struct sc_name name = sc_new_name(t, SC_LONGEST_NAME);
    uint16_t other = build_named(t, name);
    uint16_t here = sc_build(t, &layout);
    for (size_t byte = 0; byte < SC_LONGEST_NAME; byte++) {
        struct sc_name wrong = name;
        wrong.bytes[byte] ^= 0x80;
        fail_and_stay(t, sc_select_name(wrong));
    }
    struct sc_name longer = sc_name_of(t, here);
    longer.length++;
    fail_and_stay(t, sc_select_name(longer));
    for (name.length = 0; name.length <= SC_LONGEST_NAME + 1; name.length++) {
        struct sc_name wrong = name;
        wrong.bytes[0] ^= name.length < SC_SHORTEST_NAME ? 0x80 : 0;
        fail_and_stay(t, sc_select_name(wrong));
        if (sc_here(sc_world(t))->fid == other)
            sc_enter(t, here);
    }
}

static void find_only_own_files(struct terminal *t)
{
    sc_have_mf(t);
    uint16_t in_mf = sc_file(t, SC_MF_SEALED_SFI).fid;
    uint16_t other = sc_build(t, &layout);
    uint16_t in_other = sc_file(t, 1).fid;
    uint16_t here = sc_build(t, &layout);
    uint16_t own = sc_file(t, 1).fid;
    const uint16_t absent[] = {in_mf, in_other, own ^ 0x0100, own ^ 0x8000, own ^ 0x0080, 0x0001};
    for (size_t i = 0; i < COUNT_OF(absent); i++) {
        fail_and_stay(t, sc_select_ef(absent[i]));
        fail_and_stay(t, sc_select_directory(absent[i]));
    }
    fail_and_stay(t, sc_select_ef(other));
    fail_and_stay(t, sc_select_ef(here));
    sc_have_mf(t);
    sc_open(t, SC_MF_SEALED_SFI);
    sc_expect_refusal(t, sc_select_ef(own), SW_NO_FILE);
    sc_expect_refusal(t, sc_select_ef(here), SW_NO_FILE);
    sc_expect_refusal(t, sc_select_directory(here ^ 0x0100), SW_NO_FILE);
}

static void walk_one_name(struct terminal *t)
{
    enum { NAMESAKES = 3, NEXT = 2 };
    struct sc_name name = sc_new_name(t, 6);
    t->own_commands |= SC_OP(SC_CREATE_FILE);
    for (int made = 0; made < NAMESAKES; made++) {
        build_named(t, name);
        if (made == 0)
            sc_build(t, &(struct sc_layout){.spare_keys = 1});
    }
    for (int round = 0; round < 2; round++) {
        select_and_see(t, sc_select_name(name));
        for (int step = 0; step < NAMESAKES; step++)
            select_and_see(t, sc_with_p2(sc_select_name(name), NEXT));
    }
}

static const struct test_case cases[] = {
    {"sc-6.15-1", "Each way to select", "各种选择方式",
     N_("SELECT finds the MF or a DF by FID, by name and with no data, and gives its FCI. A new "
        "directory has no current EF."),
     IN_NEW_DF(select_each_way)},
    {"sc-6.15-2", "Wrong names", "错误的名称",
     N_("A name with one wrong byte gives 6A82, and one of a wrong length 6700 or 6A82. The "
        "current files stay."),
     IN_NEW_DF(refuse_other_names)},
    {"sc-6.15-3", "Files of other directories", "其他目录下的文件",
     N_("SELECT finds no EF of another directory, and no DF as an EF. The current files stay."),
     IN_NEW_DF(find_only_own_files)},
    {"sc-6.15-4", "The next DF of a name", "选择下一个同名 DF",
     N_("P2 02 walks the DFs of one name in the order of their creation, and then gives 6A82."),
     IN_NEW_DF(walk_one_name)},
    EACH_PARAMETER("sc-6.15-5", SC_SELECT),
};

SC_GROUP(sc_select_cases, "6.15", "SELECT", "commands");
