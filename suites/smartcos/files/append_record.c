/* The manual, 2.6. */
#include "groups.h"
#include "misuse.h"

static void append_in_each_form(struct terminal *t)
{
    static const struct sc_layout layout = {.keys = {{SC_MAINTENANCE_KEY, .id = 1}}};
    unsigned sfi = 1;
    sc_try_type_bits(t);
    sc_start_df(t, &layout);
    for (unsigned structure = SC_FIXED; structure <= SC_CYCLIC; structure++) {
        for (unsigned form = SC_PLAIN; form <= SC_SEALED; form += SC_WITH_MAC) {
            struct sc_file_spec spec = {(uint8_t)structure, (uint8_t)sfi++, .form = (uint8_t)form,
                                        .count = 2, .length = 3};
            spec.size = structure == SC_VARIABLE ? 12 : 0;
            sc_install_file(t, spec);
        }
    }
    sc_end(t);
    while (--sfi > 0) {
        struct sc_command append = sc_append_record(t, sfi, 3);
        sc_expect_refusal(t, sc_in_form(append, append.form ? SC_PLAIN : SC_SEALED),
                          SW_NOT_SUPPORTED);
        sc_try_if_wrong(t, sc_append_record(t, sfi, 2));
        sc_try_if_wrong(t, sc_append_record(t, sfi, 5));
        if (append.form & SC_WITH_MAC)
            sc_expect_refusal(t, sc_with_wrong_byte(append, 1 + sfi % DES_MAC), SW_MAC_WRONG);
        sc_try(t, append);
        sc_open(t, sfi);
        sc_try(t, sc_append_record(t, SC_CURRENT, 3));
    }
}

static void fill_files(struct terminal *t)
{
    static const struct sc_layout layout = {
        .files = {{SC_FIXED, 1, .count = 2, .length = 3, .filled = 2},
                  {SC_VARIABLE, 2, .size = 12, .length = 5, .filled = 1},
                  {SC_VARIABLE, 3, .size = 8},
                  {SC_BINARY, 4, .size = 4}}};
    sc_build(t, &layout);
    sc_expect_refusal(t, sc_append_record(t, 1, 0), SW_NO_SPACE);
    sc_expect_refusal(t, sc_append_record(t, 2, 8), SW_NO_SPACE);
    sc_expect_success(t, sc_append_record(t, 2, 5));
    sc_expect_refusal(t, sc_append_record(t, 2, 3), SW_NO_SPACE);
    sc_try_if_wrong(t, sc_with_lc(sc_append_record(t, 3, 3), 0));
    sc_expect_refusal(t, sc_append_record(t, 3, 9), SW_NO_SPACE);
    sc_try(t, sc_append_record(t, 3, 8));
}

static void use_wrong_structure(struct terminal *t, struct sc_command command)
{
    sc_expect_refusal(t, command, SW_WRONG_STRUCTURE);
    sc_open(t, sc_sfi_in(&command.apdu));
    sc_expect_refusal(t, sc_without_sfi(command), SW_WRONG_STRUCTURE);
}

static void use_wrong_structures(struct terminal *t)
{
    sc_have_application(t, SC_NO_ACCOUNT);
    use_wrong_structure(t, sc_read_record(t, SC_APP_BINARY, SC_BY_NUMBER, 1, 0));
    use_wrong_structure(t, sc_update_record(t, SC_APP_BINARY, 1, 0));
    use_wrong_structure(t, sc_append_record(t, SC_APP_BINARY, 0));
    static const unsigned record_files[] = {SC_APP_FIXED, SC_APP_VARIABLE, SC_APP_CYCLIC};
    for (size_t i = 0; i < COUNT_OF(record_files); i++) {
        use_wrong_structure(t, sc_read_binary(record_files[i], 0, 2));
        use_wrong_structure(t, sc_update_binary(t, record_files[i], 0, 2));
    }
    sc_try(t, sc_update_record(t, SC_APP_CYCLIC, 2, 0));
}

static const struct test_case cases[] = {
    {"sc-2.6-1", "APPEND RECORD in each structure and form", "以各种方式向各类记录文件添加记录",
     N_("APPEND RECORD adds to a fixed, variable or cyclic file in each write form. The wrong "
        "class gives 6A81, and a wrong length 6700."),
     IN_NEW_DF(append_in_each_form)},
    {"sc-2.6-2", "APPEND RECORD to a full file", "向已满的文件添加记录",
     N_("A fixed or variable file takes records up to its size, and then gives 6A84."),
     IN_NEW_DF(fill_files)},
    {"sc-2.6-3", "Each file command on each wrong structure", "各文件命令用于不相符的文件结构",
     N_("A binary command on a record file, and a record command on a binary file, give 6981."),
     IN_NEW_DF(use_wrong_structures)},
    EACH_REASON("sc-2.6-4", SC_APPEND_RECORD),
    EACH_PARAMETER("sc-2.6-5", SC_APPEND_RECORD),
};

SC_GROUP(sc_append_record_cases, "2.6", N_("Structures, and APPEND RECORD"), "files");
