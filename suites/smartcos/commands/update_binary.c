/* The manual, 6.16. */
#include "groups.h"
#include "misuse.h"

enum { SMALL = 12 };

static void write_and_see(struct terminal *t, struct sc_command update)
{
    sc_expect_success(t, update);
    sc_look_after(t, &update.apdu);
}

static void expect_out_of_file(struct terminal *t, unsigned sfi, size_t size)
{
    sc_expect_refusal(t, sc_update_binary(t, sfi, size, 1), SW_WRONG_OFFSET);
    sc_expect_refusal(t, sc_update_binary(t, sfi, size - 2, 3), SW_WRONG_OFFSET);
}

static void write_in_each_form(struct terminal *t)
{
    static const struct sc_layout layout = {
        .keys = {{SC_MAINTENANCE_KEY, .id = 1}},
        .files = {{SC_BINARY, 1, .form = SC_PLAIN, .size = SMALL},
                  {SC_BINARY, 2, .form = SC_WITH_MAC, .size = SMALL},
                  {SC_BINARY, 3, .form = SC_ENCIPHERED, .size = SMALL},
                  {SC_BINARY, 4, .form = SC_SEALED, .size = SMALL}}};
    sc_build(t, &layout);
    for (unsigned sfi = 1; sfi <= sc_files_in(&layout); sfi++) {
        struct sc_command update = sc_update_binary(t, sfi, 2, 5);
        sc_try(t, sc_in_form(update, update.form ? SC_PLAIN : SC_SEALED));
        sc_look_after(t, &update.apdu);
        if (update.form & SC_WITH_MAC)
            sc_expect_refusal(t, sc_with_wrong_byte(update, sfi), SW_MAC_WRONG);
        write_and_see(t, sc_update_binary(t, sfi, 0, SMALL));
        write_and_see(t, sc_update_binary(t, SC_CURRENT, 3, 2));
        write_and_see(t, sc_update_binary(t, sfi, SMALL - 1, 1));
        expect_out_of_file(t, sfi, SMALL);
    }
}

static void write_at_offsets(struct terminal *t)
{
    enum { SIZE = 0x210 };
    static const struct sc_layout layout = {
        .files = {{SC_BINARY, 1, .size = SIZE}, {SC_BINARY, 2, .size = SMALL}}};
    static const size_t offsets[] = {0x7E, 0xFF, 0x100, 0x1FC, SIZE - 7};
    sc_build(t, &layout);
    write_and_see(t, sc_update_binary(t, 1, 0xFF, SC_MOST_DATA));
    for (size_t i = 0; i < COUNT_OF(offsets); i++)
        write_and_see(t, sc_update_binary(t, SC_CURRENT, offsets[i], 7));
    expect_out_of_file(t, SC_CURRENT, SIZE);
}

static const struct test_case cases[] = {
    {"sc-6.16-1", "Each write form", "各种写入方式",
     N_("UPDATE BINARY writes just its bytes, in the file's form. Class 00 on a protected file "
        "gives 6A81."),
     IN_NEW_DF(write_in_each_form)},
    {"sc-6.16-2", "Offsets", "偏移量",
     N_("UPDATE BINARY writes at offsets past 255 too. An offset at the end, or data past it, "
        "gives 6B00 or 6700."),
     IN_NEW_DF(write_at_offsets)},
    EACH_REASON("sc-6.16-3", SC_UPDATE_BINARY),
    EACH_PARAMETER("sc-6.16-4", SC_UPDATE_BINARY),
};

SC_GROUP(sc_update_binary_cases, "6.16", "UPDATE BINARY", "commands");
