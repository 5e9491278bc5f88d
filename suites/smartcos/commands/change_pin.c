/* The manual, 6.19. */
#include "groups.h"
#include "misuse.h"
#include "probes.h"

static const struct sc_layout layout = {
    .keys = {{SC_PIN, 1, .next_state = 2, .limit = 5, .left = 3, .digits = 4}},
    .files = {{SC_BINARY, 1, .pin_form = SC_READ_OR_PIN, .read = SC_NEVER, .size = 1}}};

static void change(struct terminal *t)
{
    /* Lc 05, 06, 08, 0D, 11, 0B and so on. */
    static const size_t digits[] = {4, 5, 8, 16, 15, 4, 7, 14, 6};
    uint16_t fid = sc_build(t, &layout);
    for (size_t i = 0; i < COUNT_OF(digits); i++) {
        struct des_key old = sc_key(t, SC_PIN, 1).value;
        struct sc_command command = sc_change_pin(t, sc_random_pin(t, digits[i]));
        sc_expect_refusal(t, sc_with_wrong_byte(command, i % 2 ? 1 : old.length), SW_TRIES_LEFT);
        sc_expect_success(t, sc_with_p2(command, i % 2));
        sc_try_each_file(t);
        if (i == 0)
            sc_come_back(t, RESET_COLD);
        sc_try(t, sc_verify_with(t, old));
        sc_expect_success(t, sc_verify(t));
        sc_enter(t, fid);
    }
}

static struct sc_command change_to_any(struct terminal *t)
{
    return sc_change_pin(t, sc_random_pin(t, 6));
}

static void count_tries(struct terminal *t)
{
    sc_build(t, &layout);
    sc_count_to_lock(t, change_to_any, 5);
    sc_expect_refusal(t, sc_verify(t), SW_KEY_LOCKED);
}

static void refuse(struct terminal *t, struct sc_command command)
{
    sc_try_if_wrong(t, command);
    sc_try_each_file(t);
    sc_expect_success(t, sc_verify(t));
    sc_enter(t, sc_here(sc_world(t))->fid);
}

static void refuse_pin(struct terminal *t, struct des_key pin)
{
    refuse(t, sc_change_pin(t, pin));
}

static void refuse_malformed(struct terminal *t)
{
    static const struct sc_key_spec fixed_pin = {SC_PIN, 1, .change = SC_NEVER, .digits = 6};
    sc_build(t, &layout);
    sc_for_each_non_digit(t, refuse_pin);
    refuse_pin(t, sc_random_pin(t, 3));
    refuse_pin(t, sc_random_pin(t, 18));
    sc_require(t, sc_change_pin(t, sc_random_pin(t, 8)));
    refuse_pin(t, sc_random_pin(t, 2));
    for (size_t place = 3; place <= 5; place++) { /* the old PIN cut short, or made longer */
        struct sc_command command = change_to_any(t);
        command.apdu.data[4] = 0x12;
        command.apdu.data[place] = place == 4 ? 0x12 : 0xFF;
        refuse(t, command);
    }
    sc_require(t, sc_replace_key(t, sc_new_key(t, fixed_pin)));
    sc_try(t, change_to_any(t));
}

static const struct test_case cases[] = {
    {"sc-6.19-1", "Changing the PIN", "修改 PIN",
     N_("After CHANGE PIN the new PIN works, the old one does not, and the counter is full."),
     IN_NEW_DF(change)},
    {"sc-6.19-2", "The try counter", "错误计数器",
     N_("A wrong old PIN counts as in VERIFY, up to the lock."), IN_NEW_DF(count_tries)},
    {"sc-6.19-3", "Malformed PINs", "PIN 格式不正确",
     N_("A new PIN with a non-digit, or with too few or too many digits, is refused, and so is an "
        "old one of another length."),
     IN_NEW_DF(refuse_malformed)},
    EACH_REASON("sc-6.19-4", SC_CHANGE_PIN),
    EACH_PARAMETER("sc-6.19-5", SC_CHANGE_PIN),
};

SC_GROUP(sc_change_pin_cases, "6.19", "CHANGE PIN", "commands");
