/* The manual, 4. */
#include "groups.h"
#include "steps.h"
#include "survey.h"

static void reset_both_ways(struct terminal *t)
{
    t->judges_atr = true;
    sc_reset(t, RESET_COLD);
    sc_reset(t, RESET_WARM);
}

static void show_blank(struct terminal *t)
{
    reset_both_ways(t);
    sc_send(t, sc_create_new_df(t, SC_SHORTEST_NAME));
    reset_both_ways(t);
}

static void show_begun(struct terminal *t)
{
    static const struct sc_layout layout = {.spare_keys = 1};
    sc_begin_mf(t, &layout, sc_mf_name);
    reset_both_ways(t);
    sc_install(t, &layout);
    sc_build(t, &layout); /* the end of a DF is not the card's */
    reset_both_ways(t);
    sc_end(t);
    reset_both_ways(t);
}

static void show_ended(struct terminal *t)
{
    static const struct sc_layout layout = {.keys = {{SC_MAINTENANCE_KEY, .id = 1}}};
    sc_have_mf(t);
    reset_both_ways(t);
    uint16_t fid = sc_start_df(t, &layout);
    reset_both_ways(t);
    sc_enter(t, fid);
    sc_end(t);
    sc_require(t, sc_application_block(t, true));
    reset_both_ways(t);
}

static void show_blocked(struct terminal *t)
{
    if (!sc_world(t)->is_blocked) {
        sc_have_mf(t);
        sc_require(t, sc_card_block(t));
    }
    reset_both_ways(t);
}

static void make_atr_file(struct terminal *t, uint16_t size)
{
    enum { SFI = 2, TOO_LARGE = 12 };
    static const struct sc_layout layout = {.keys = {SC_KEY_TO(2)}};
    sc_begin_mf(t, &layout, sc_mf_name);
    sc_expect_refusal(t, sc_create_file(t, (struct sc_file_spec){SC_ATR_FILE, .size = TOO_LARGE}),
                      SC_ANY_ERROR);
    sc_expect_refusal(t, sc_create_file(t, (struct sc_file_spec){SC_ATR_FILE, .size = 0}),
                      SC_ANY_ERROR);
    sc_install_file(t, (struct sc_file_spec){SC_ATR_FILE, SFI, .read = SC_RIGHT(2, 2),
                                             .write = SC_RIGHT(2, 2), .size = size});
    sc_install(t, &layout);
    sc_end(t);
    reset_both_ways(t);
    for (int has_right = 0; has_right < 2; has_right++) { /* 2.6 */
        if (has_right)
            sc_authenticate(t, SC_ID_TO(2));
        sc_try(t, sc_read_binary(SFI, 0, size));
        sc_try(t, sc_update_binary(t, SFI, 0, size));
        sc_try_if_wrong(t, sc_read_record(t, SFI, SC_BY_NUMBER, 1, size));
    }
    reset_both_ways(t);
}

static void show_atr_file(struct terminal *t)
{
    static const uint16_t sizes[] = {8, 1, 6};
    for (size_t i = 0; i < COUNT_OF(sizes) && (i == 0 || sc_make_blank(t)); i++)
        make_atr_file(t, sizes[i]);
}

static const struct test_case cases[] = {
    {"sc-4-1", "The ATR of a blank card", "空白卡的复位应答",
     N_("The ATR has its form, with 8638 and the life byte 0x, which a refused CREATE FILE does "
        "not change."),
     .harm = ENDANGERS_CARD, .run = show_blank},
    {"sc-4-2", "The ATR while the card is issued", "个人化过程中的复位应答",
     N_("The life byte is 2x from the MF's creation to its end, and then 6x."),
     .harm = TAKES_OWN_CARD, .run = show_begun},
    {"sc-4-3", "The ATR of an issued card", "个人化完成后的复位应答",
     N_("After the MF's end the life byte is 6x, whatever is done to a DF."),
     IN_NEW_DF(show_ended)},
    {"sc-4-4", "The ATR of a blocked card", "卡片锁定后的复位应答",
     N_("After CARD BLOCK the life byte is 7x."), .harm = SPENDS_CARD, .comes_last = true,
     .run = show_blocked},
    {"sc-4-5", "The ATR file", "ATR 文件",
     N_("With an ATR file the ATR is well formed, and ends in the file's content."),
     .harm = TAKES_OWN_CARD, .run = show_atr_file},
};

SC_GROUP(sc_answer_to_reset_cases, "4", N_("The answer to reset"), "transport");
