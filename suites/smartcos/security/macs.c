/* The manual, 7.3. */
#include "groups.h"
#include "misuse.h"

enum { SHORT = 17, LONGEST = SC_MOST_DATA - DES_MAC };

static const struct sc_layout layout = {
    .keys = {{SC_MAINTENANCE_KEY, .id = 1}},
    .files = {{SC_BINARY, 1, .form = SC_WITH_MAC, .size = LONGEST, .is_left_unwritten = true},
              {SC_BINARY, 2, .form = SC_WITH_MAC, .size = SHORT, .is_left_unwritten = true}}};

static void cover_each_length(struct terminal *t)
{
    t->own_commands = SC_OP(SC_UPDATE_BINARY);
    sc_build(t, &layout);
    for (size_t length = 1; length <= LONGEST; length = length == SHORT ? LONGEST : length + 1) {
        sc_expect_success(t, sc_update_binary(t, 1, 0, length));
        sc_expect_refusal(
            t, sc_with_wrong_byte(sc_update_binary(t, 1, 0, length), 1 + length % DES_MAC),
            SW_MAC_WRONG);
    }
}

/* The command is altered after its MAC was made. */
static void cover_each_byte(struct terminal *t)
{
    enum { LENGTH = 12 };
    sc_build(t, &layout);
    sc_look(t);
    for (size_t byte = 0; byte < LENGTH + 2; byte++) {
        struct sc_command update = sc_update_binary(t, 1, 0, LENGTH);
        if (byte % 2 == 0) /* two wrong MACs in a row do no harm */
            sc_expect_success(t, sc_update_binary(t, 2, 0, 1));
        struct apdu apdu = sc_get_ready(t, &update);
        *(byte < LENGTH ? &apdu.data[byte] : byte == LENGTH ? &apdu.p1 : &apdu.p2) ^= 0x03;
        sc_send_ready(t, &update, &apdu);
    }
    sc_have_mf(t);
    sc_expect_refusal(t, sc_with_wrong_byte(sc_update_binary(t, SC_MF_SEALED_SFI, 0, 2), 1),
                      SW_MAC_WRONG);
    sc_make_up_for_wrong_macs(t);
}

static void spoil_macs(struct terminal *t, bool of_card_block)
{
    struct sc_stage stage = {t, .omissions = SC_NO_ACCOUNT};
    SC_EACH_SUBJECT (subject) {
        if ((subject->op == SC_CARD_BLOCK) == of_card_block && !sc_needs_account(subject->op) &&
            (sc_stage_command(&stage, subject).form & SC_WITH_MAC))
            sc_spoil_seal(&stage, subject);
    }
    sc_leave_stage(&stage);
}

/* The subjects' data is enciphered too. A right MAC follows each wrong one. */
static void spoil_macs_on_plain_data(struct terminal *t)
{
    static const struct sc_layout with_macs = {
        .key_form = SC_WITH_MAC,
        .keys = {SC_MASTER_KEY, {SC_MAINTENANCE_KEY, .id = 1}, {SC_INTERNAL_KEY, .id = 1}},
        .files = {{SC_FIXED, 1, .form = SC_WITH_MAC, .count = 1, .length = 3, .filled = 1},
                  {SC_CYCLIC, 2, .form = SC_WITH_MAC, .count = 1, .length = 3}}};
    sc_build(t, &with_macs);
    const struct sc_command writes[] = {sc_update_record(t, 1, 1, 0), sc_append_record(t, 2, 0),
                                        sc_replace_key(t, sc_new_key(t, with_macs.keys[2]))};
    for (size_t i = 0; i < COUNT_OF(writes); i++) {
        sc_expect_refusal(t, sc_with_wrong_byte(writes[i], 1 + i), SW_MAC_WRONG);
        sc_expect_success(t, writes[i]);
    }
}

static void spoil_other_macs(struct terminal *t)
{
    spoil_macs(t, false);
    spoil_macs_on_plain_data(t);
}

static void spoil_mac_of_card_block(struct terminal *t)
{
    spoil_macs(t, true);
}

static const struct test_case cases[] = {
    {"sc-7.3-1", "MACs over each length", "各种数据长度的 MAC",
     N_("The MAC is as 7.3.1 says over data of each length modulo 8."),
     IN_NEW_DF(cover_each_length)},
    {"sc-7.3-2", "The MAC covers the whole command", "MAC 覆盖整条命令",
     N_("A command whose P1, P2 or any byte of data was altered under its MAC gives 6988."),
     IN_NEW_DF(cover_each_byte)},
    {"sc-7.3-3", "Each command checks its MAC", "每条命令都校验 MAC",
     N_("Each command with a MAC refuses one that is wrong in any byte, and a challenge that is "
        "missing or spent."),
     IN_NEW_DF(spoil_other_macs)},
    {"sc-7.3-4", "CARD BLOCK checks its MAC", "卡片锁定命令校验 MAC",
     N_("Each command with a MAC refuses one that is wrong in any byte, and a challenge that is "
        "missing or spent."),
     .harm = RISKS_BLOCK, .run = spoil_mac_of_card_block},
};

SC_GROUP(sc_macs_cases, "7.3", N_("MACs"), "security");
