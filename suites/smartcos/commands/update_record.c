/* The manual, 6.17. */
#include "groups.h"
#include "misuse.h"

enum { RECORDS = 3, LENGTH = 5 };

static void write_and_see(struct terminal *t, struct sc_command update)
{
    sc_try(t, update);
    sc_look_after(t, &update.apdu);
}

static void write_in_form(struct terminal *t, unsigned sfi)
{
    struct sc_command update = sc_update_record(t, sfi, 2, 0);
    sc_expect_refusal(t, sc_in_form(update, update.form ? SC_PLAIN : SC_SEALED), SW_NOT_SUPPORTED);
    if (update.form & SC_WITH_MAC)
        sc_expect_refusal(t, sc_with_wrong_byte(update, 1 + sfi % DES_MAC), SW_MAC_WRONG);
    for (unsigned number = 1; number <= RECORDS + 1; number++)
        write_and_see(t, sc_update_record(t, sfi, number, LENGTH));
    write_and_see(t, sc_update_record(t, sfi, 2, LENGTH - 1));
    write_and_see(t, sc_update_record(t, sfi, 2, LENGTH + 1));
    write_and_see(t, sc_update_record(t, sfi, 1, LENGTH + 20));
}

static void write_in_each_form(struct terminal *t)
{
    static const struct sc_layout layout = {.keys = {{SC_MAINTENANCE_KEY, .id = 1}}};
    uint8_t sfi = 1;
    sc_try_type_bits(t);
    sc_start_df(t, &layout);
    for (unsigned form = SC_PLAIN; form <= SC_SEALED; form += SC_WITH_MAC) {
        sc_install_file(t, (struct sc_file_spec){SC_FIXED, sfi++, .form = (uint8_t)form,
                                                 .count = RECORDS, .length = LENGTH,
                                                 .filled = RECORDS});
        sc_install_file(t, (struct sc_file_spec){SC_VARIABLE, sfi++, .form = (uint8_t)form,
                                                 .size = 20, .length = LENGTH, .filled = RECORDS});
    }
    sc_end(t);
    while (--sfi > 0)
        write_in_form(t, sfi);
}

static void write_current(struct terminal *t)
{
    static const struct sc_layout layout = {
        .files = {{SC_FIXED, 1, .count = RECORDS + 1, .length = LENGTH, .filled = RECORDS},
                  {SC_VARIABLE, 2, .size = 20, .length = LENGTH, .filled = RECORDS},
                  {SC_CYCLIC, 3, .count = RECORDS, .length = LENGTH, .filled = RECORDS + 1}}};
    enum { MARK = 0x2F };
    sc_build(t, &layout);
    for (unsigned sfi = 1; sfi <= sc_files_in(&layout); sfi++) {
        struct sc_command mark = sc_update_record(t, sfi, RECORDS, 0);
        mark.apdu.data[0] = MARK;
        write_and_see(t, mark);
        sc_open(t, sfi);
        write_and_see(t, sc_update_record(t, SC_CURRENT, 0, LENGTH));
        sc_open(t, sfi);
        sc_try(t, sc_read_record(t, SC_CURRENT, SC_LAST_WITH, MARK, LENGTH));
        write_and_see(t, sc_update_record(t, SC_CURRENT, 0, LENGTH));
        write_and_see(t, sc_update_record(t, SC_CURRENT, 2, LENGTH));
        write_and_see(t, sc_update_record(t, sfi, RECORDS + 1, LENGTH));
    }
}

static const struct test_case cases[] = {
    {"sc-6.17-1", "Each write form", "各种写入方式",
     N_("UPDATE RECORD replaces one record, in the file's form. The wrong class gives 6A81, and a "
        "wrong length for a fixed record 6700."),
     IN_NEW_DF(write_in_each_form)},
    {"sc-6.17-2", "The current record", "当前记录",
     N_("P1 00 replaces the current record: the first after SELECT, or the one that a search "
        "found. The others stay."),
     IN_NEW_DF(write_current)},
    EACH_REASON("sc-6.17-3", SC_UPDATE_RECORD),
    EACH_PARAMETER("sc-6.17-4", SC_UPDATE_RECORD),
};

SC_GROUP(sc_update_record_cases, "6.17", "UPDATE RECORD", "commands");
