/* The manual, 3.2. */
#include "groups.h"
#include "probes.h"

static void meet_in_range(struct terminal *t)
{
#define APART .read = SC_RIGHT(3, 6), .write = SC_RIGHT(8, 0xB)
    static const struct sc_layout layout = {
        .keys = {SC_ROAMING_KEY},
        .files = {{SC_BINARY, 1, APART, .size = 1},
                  {SC_FIXED, 2, APART, .count = 2, .length = 2, .filled = 1},
                  {SC_VARIABLE, 3, APART, .size = 36, .length = 5, .filled = 1},
                  {SC_CYCLIC, 4, APART, .count = 1, .length = 2, .filled = 1},
                  {SC_BINARY, 5, .read = SC_RIGHT(0xA, 5), .write = SC_RIGHT(1, 0), .size = 1},
                  {SC_FIXED, 6, .read = SC_RIGHT(0xF, 0), .write = SC_RIGHT(6, 5), .count = 2,
                   .length = 2, .filled = 1},
                  {SC_BINARY, 7, .read = SC_RIGHT(0, 0), .write = SC_RIGHT(0xF, 0xF), .size = 1},
                  {SC_BINARY, 8, .read = SC_RIGHT(0xE, 0xF), .write = SC_RIGHT(0, 1), .size = 1}}};
#undef APART
    sc_build(t, &layout);
    /* Downwards, so that what is written is read afterwards. */
    for (unsigned state = 0x10; state-- > 0;) {
        sc_go_to_state(t, state);
        sc_try_each_file(t);
    }
}

static void combine_with_pin(struct terminal *t)
{
    static const struct sc_layout layout = {.keys = {SC_ROAMING_KEY, {SC_PIN, 1, .next_state = 1}}};
    static const uint8_t pin_forms[] = {0, SC_READ_OR_PIN, SC_WRITE_OR_PIN, SC_BOTH_OR_PIN,
                                        SC_BOTH_AND_PIN};
    uint8_t sfi = 1;
    sc_start_df(t, &layout);
    for (size_t i = 0; i < COUNT_OF(pin_forms); i++) {
        struct sc_file_spec spec = {SC_BINARY,
                                    sfi++,
                                    .pin_form = pin_forms[i],
                                    .read = SC_RIGHT(2, 3),
                                    .write = SC_RIGHT(3, 4),
                                    .size = 1};
        sc_install_file(t, spec);
        sc_install_file(t, (struct sc_file_spec){SC_FIXED, sfi++, .pin_form = spec.pin_form,
                                                 .read = spec.read, .write = spec.write, .count = 4,
                                                 .length = 1, .filled = 1});
    }
    sc_end(t);
    for (int holds_pin = 0; holds_pin < 2; holds_pin++) {
        if (holds_pin)
            sc_present_pin(t);
        sc_try_each_file(t);
        for (unsigned turn = 0; turn < 4; turn++) {
            sc_go_to_state(t, (turn + 1) % 4 +
                                  1); /* 2 first, where nothing is written and all is read */
            sc_try_each_file(t);
        }
    }
}

static struct sc_command authenticate_with_key_1(struct terminal *t)
{
    return sc_external_authentication(t, 1);
}

/* The common MF serves other cases, so only one of its own can have its counters run out. */
static void guard_mf(struct terminal *t)
{
#define RECORDS .count = 3, .length = 2, .filled = 1
    static const struct sc_layout layout = {
        .keys = {SC_KEY_TO(2),
                 {SC_EXTERNAL_KEY, 1, .limit = 2},
                 {SC_PIN, 1, .limit = 2},
                 {SC_MAINTENANCE_KEY, 1, .change = SC_RIGHT(2, 2)}},
        .files = {{SC_FIXED, 1, .read = SC_RIGHT(2, 2), .write = SC_RIGHT(2, 2), RECORDS},
                  {SC_FIXED, 2, .form = SC_SEALED, RECORDS}}};
#undef RECORDS
    sc_begin_mf(t, &layout, sc_mf_name);
    sc_install(t, &layout);
    sc_end(t);
    for (int has_right = 0; has_right < 2; has_right++) {
        sc_try(t, sc_update_record(t, 1, 1, 2));
        sc_try(t, sc_append_record(t, 1, 2));
        sc_try(t, sc_read_record(t, 1, SC_BY_NUMBER, 1, 2));
        sc_try(t, sc_replace_key(t, sc_new_key(t, layout.keys[3])));
        sc_authenticate(t, SC_ID_TO(2));
    }
    sc_expect_refusal(t, sc_with_wrong_byte(sc_update_record(t, 2, 1, 2), 1), SW_MAC_WRONG);
    sc_expect_refusal(t, sc_with_wrong_byte(sc_append_record(t, 2, 2), 1), SW_MAC_WRONG);
    sc_count_to_lock(t, authenticate_with_key_1, 2);
    sc_count_to_lock(t, sc_verify, 2);
}

static const struct test_case cases[] = {
    {"sc-3.2-1", "A right is a range of states", "权限是一个状态区间",
     N_("In each of the 16 states, each file command works exactly if its own right XY has X to Y "
        "around that state."),
     IN_NEW_DF(meet_in_range)},
    {"sc-3.2-2", "Rights together with the PIN", "权限与 PIN 的组合",
     N_("Each PIN form of the SFI byte decides as 6.1 says, with the right alone, the PIN alone, "
        "both and neither. An external authentication is not the PIN."),
     IN_NEW_DF(combine_with_pin)},
    {"sc-3.2-3", "The MF is guarded as a DF is", "MF 与 DF 受到同样的保护",
     N_("In the MF too, records and keys have their rights and MACs, and a key and the PIN lock."),
     .harm = TAKES_OWN_CARD, .run = guard_mf},
};

SC_GROUP(sc_rights_cases, "3.2", N_("Rights"), "security");
