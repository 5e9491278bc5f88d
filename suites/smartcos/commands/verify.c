/* The manual, 6.18. */
#include "groups.h"
#include "misuse.h"
#include "probes.h"

#define PIN_FILE ROW(SC_BINARY, 1, .pin_form = SC_READ_OR_PIN, .read = SC_NEVER, .size = 1)

static void refuse(struct terminal *t, struct sc_command verify)
{
    sc_try_if_wrong(t, verify);
    sc_try_each_file(t);
}

static void verify_of_length(struct terminal *t, uint8_t digits)
{
    struct sc_key pin =
        sc_new_key(t, (struct sc_key_spec){SC_PIN, 1, .next_state = 3, .digits = digits});
    struct des_key longer = pin.value;
    uint16_t fid = sc_here(sc_world(t))->fid;
    sc_require(t, sc_replace_key(t, pin));
    refuse(t, sc_with_wrong_byte(sc_verify(t), 1));
    refuse(t, sc_with_wrong_byte(sc_verify(t), pin.value.length));
    refuse(t, sc_with_lc(sc_verify(t), pin.value.length - 1U));
    refuse(t, sc_with_lc(sc_verify(t), pin.value.length + 1U));
    longer.length++;
    refuse(t, sc_verify_with(t, longer));
    longer.value[pin.value.length] = 0xFF;
    refuse(t, sc_verify_with(t, longer));
    refuse(t, sc_verify_with(
                  t, sc_pin_with(pin.value, 2U * pin.value.length - 1, digits % 2 ? 0 : 0xF)));
    sc_expect_success(t, sc_with_p2(sc_verify(t), digits % 2));
    sc_try_each_file(t);
    sc_enter(t, fid);
}

static void compare_whole(struct terminal *t)
{
    static const struct sc_layout layout = {.keys = {{SC_PIN, .id = 1}}, .files = {PIN_FILE}};
    static const uint8_t digits[] = {4, 5, 6, 15, 16};
    sc_build(t, &layout);
    for (size_t i = 0; i < COUNT_OF(digits); i++)
        verify_of_length(t, digits[i]);
    for (size_t byte = 1; byte <= SC_LONGEST_PIN; byte++)
        refuse(t, sc_with_wrong_byte(sc_verify(t), byte));
}

static void count_tries(struct terminal *t)
{
    static const struct sc_layout layout = {
        .keys = {{SC_PIN, 1, .next_state = 2, .limit = 4, .left = 2}}, .files = {PIN_FILE}};
    sc_build(t, &layout);
    sc_count_to_lock(t, sc_verify, 4);
    sc_try_each_file(t);
}

static void give_no_pin(struct terminal *t)
{
    static const struct sc_layout layout = {
        .keys = {SC_KEY_TO(1), {SC_PIN, 5, SC_RIGHT(1, 2), .next_state = 2}}, .files = {PIN_FILE}};
    sc_build(t, &layout);
    sc_expect_refusal(t, sc_verify(t), SW_NO_RIGHT);
    sc_authenticate(t, SC_ID_TO(1));
    sc_expect_refusal(t, sc_with_p2(sc_verify(t), 0), SW_NO_SUCH_KEY);
    for (int holds_pin = 0; holds_pin < 2; holds_pin++) {
        sc_try(t, sc_with_lc(sc_verify(t), 0));
        sc_try_each_file(t);
        refuse(t, sc_with_wrong_byte(sc_verify(t), 1));
        sc_authenticate(t, SC_ID_TO(1));
        sc_try(t, sc_with_lc(sc_verify(t), 0));
        sc_glance(t);
        sc_expect_success(t, sc_verify(t));
    }
}

static const struct test_case cases[] = {
    {"sc-6.18-1", "The PIN is compared whole", "完整比较 PIN",
     N_("A PIN of 2 to 8 bytes sets its next state and is held. One that is wrong in a byte, cut "
        "short or made longer is refused."),
     IN_NEW_DF(compare_whole)},
    {"sc-6.18-2", "The try counter", "错误计数器",
     N_("The PIN's counter falls, is filled to its limit by a success, outlasts a reset, and "
        "locks: then the right PIN gives 6983 too."),
     IN_NEW_DF(count_tries)},
    {"sc-6.18-3", "No PIN given, and another id", "不带 PIN，以及其他标识符",
     N_("Lc 00 costs no try and grants nothing. P2 00 means the PIN 01, and no other."),
     IN_NEW_DF(give_no_pin)},
    EACH_REASON("sc-6.18-4", SC_VERIFY),
    EACH_PARAMETER("sc-6.18-5", SC_VERIFY),
};

SC_GROUP(sc_verify_cases, "6.18", "VERIFY", "commands");
