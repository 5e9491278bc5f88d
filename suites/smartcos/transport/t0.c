/* The manual, 5.1. */
#include "groups.h"
#include "subjects.h"
#include "tlv.h"

static void expect_61xx(struct terminal *t, struct sc_command command)
{
    struct response first = sc_try(t, sc_left_waiting(command));
    if (!sc_stopped(t) && first.length > 0)
        sc_reject(t, &command, &command.apdu, _("61xx, as there was no Le"), &first);
    if (!sw_has_more_data(first.sw))
        return;
    struct response data = sc_expect_success(t, sc_get_response(first.sw & 0xFF));
    struct tlv fci;
    if (!sc_stopped(t) && command.apdu.ins == INS_SELECT && command.apdu.p1 != 2 &&
        (!tlv_read(data.data, data.length, &fci) || fci.encoded_length != data.length))
        sc_reject(t, &command, &command.apdu, _("61xx with the length of the FCI"), &first);
}

static void announce_data(struct terminal *t)
{
    struct sc_stage stage = {.t = t};
    t->own_commands = ~(sc_op_set)0;
    SC_EACH_SUBJECT (subject) {
        if (!sc_is_everyday(subject))
            continue;
        struct sc_command command = sc_stage_command(&stage, subject);
        if (command.apdu.lc > 0)
            expect_61xx(t, command);
    }
    sc_have_mf(t);
    expect_61xx(t, sc_select_directory(stage.application));
}

static void expect_exact_le(struct terminal *t, struct sc_command command, size_t le)
{
    status_word sw = sc_try(t, sc_with_le(command, le)).sw;
    if (sw_names_length(sw))
        sc_expect_success(t, sc_with_le(command, sw & 0xFF));
}

static void name_length(struct terminal *t)
{
    struct sc_stage stage = {.t = t};
    SC_EACH_SUBJECT (subject) {
        if (!sc_is_everyday(subject))
            continue;
        struct sc_command command = sc_stage_command(&stage, subject);
        if (command.apdu.le == 0)
            continue;
        expect_exact_le(t, command, 0);
        expect_exact_le(t, subject->make(t), 0x21);
    }
}

static void pass_110_bytes(struct terminal *t)
{
    static const struct sc_layout layout = {
        .keys = {{SC_MAINTENANCE_KEY, .id = 1}},
        .files = {{SC_BINARY, 1, .size = SC_MOST_DATA + 2},
                  {SC_CYCLIC, 2, .count = 1, .length = SC_MOST_DATA},
                  {SC_VARIABLE, 3, .size = SC_MOST_DATA + 2}}};
    sc_build(t, &layout);
    sc_expect_success(t, sc_update_binary(t, 1, 1, SC_MOST_DATA));
    sc_expect_success(t, sc_read_binary(1, 1, SC_MOST_DATA));
    sc_expect_refusal(t, sc_update_binary(t, 1, 0, SC_MOST_DATA + 1), SW_WRONG_LENGTH);
    sc_expect_refusal(t, sc_read_binary(1, 0, SC_MOST_DATA + 1), SW_WRONG_LE);
    expect_exact_le(t, sc_read_binary(1, 0, 0), 0);
    sc_expect_success(t, sc_append_record(t, 2, 0));
    sc_expect_refusal(t, sc_append_record(t, 3, SC_MOST_DATA + 1), SW_WRONG_LENGTH);
    sc_expect_success(t, sc_append_record(t, 3, SC_MOST_DATA));
    sc_expect_success(t, sc_update_record(t, 3, 1, 0));
    expect_exact_le(t, sc_read_record(t, 3, SC_BY_NUMBER, 1, 0), 0);
}

static const struct test_case cases[] = {
    {"sc-5.1-1", "61xx announces the data", "以 61xx 通知应答数据",
     N_("Each command with data both ways answers 61xx with the exact length, and GET RESPONSE "
        "then gives just that."),
     IN_NEW_DF(announce_data)},
    {"sc-5.1-2", "6Cxx names the length", "以 6Cxx 给出正确长度",
     N_("Each 6Cxx has the exact length, and the command works when it is sent again with it."),
     IN_NEW_DF(name_length)},
    {"sc-5.1-3", "110 bytes each way", "双向各 110 字节",
     N_("110 bytes pass in a command and in an answer, and 111 do not."),
     IN_NEW_DF(pass_110_bytes)},
};

SC_GROUP(sc_t0_cases, "5.1", N_("T=0"), "transport");
