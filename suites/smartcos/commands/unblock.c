/* The manual, 6.20. */
#include "groups.h"
#include "misuse.h"
#include "probes.h"

static const struct sc_layout layout = {
    .keys = {SC_KEY_TO(1),
             {SC_PIN, 1, .change = SC_NEVER, .next_state = 2, .limit = 2},
             {SC_SUPER_PIN, 1, .next_state = 3, .limit = 4, .left = 2, .digits = 8}},
    .files = {{SC_BINARY, 1, .pin_form = SC_READ_OR_PIN, .read = SC_NEVER, .size = 1}}};

static void unblock(struct terminal *t)
{
    static const uint8_t digits[][2] = {{4, 4}, {16, 16}, {4, 15}, {16, 5}};
    uint16_t fid = sc_build(t, &layout);
    for (size_t i = 0; i < COUNT_OF(digits); i++) {
        struct sc_key_spec super_pin = layout.keys[2];
        struct des_key old = sc_key(t, SC_PIN, 1).value;
        super_pin.digits = digits[i][0];
        sc_require(t, sc_replace_key(t, sc_new_key(t, super_pin)));
        sc_lock_pin(t);
        sc_authenticate(t, SC_ID_TO(1));
        struct sc_command command = sc_unblock_pin(t, sc_random_pin(t, digits[i][1]));
        sc_expect_refusal(t, sc_with_wrong_byte(command, command.secret_length), SW_TRIES_LEFT);
        sc_expect_success(t, sc_with_p2(command, i % 2));
        sc_try_each_file(t);
        sc_try(t, sc_verify_with(t, old));
        sc_expect_success(t, sc_verify(t));
        sc_enter(t, fid);
    }
    sc_try(t, sc_with_wrong_byte(sc_unblock_pin(t, sc_random_pin(t, 6)), 1));
    sc_expect_success(t, sc_verify(t));
    sc_try(t, sc_unblock_pin(t, sc_random_pin(t, 6)));
}

static struct sc_command unblock_locked_pin(struct terminal *t)
{
    sc_lock_pin(t);
    return sc_unblock_pin(t, sc_random_pin(t, 6));
}

static void count_tries(struct terminal *t)
{
    sc_build(t, &layout);
    sc_present_pin(t); /* which must not refill the super PIN */
    sc_count_to_lock(t, unblock_locked_pin, 4);
    sc_expect_refusal(t, sc_verify(t), SW_KEY_LOCKED);
}

static void refuse_pin(struct terminal *t, struct des_key pin)
{
    sc_expect_refusal(t, sc_unblock_pin(t, pin), SC_ANY_ERROR);
    sc_expect_refusal(t, sc_verify(t), SW_KEY_LOCKED);
}

static void refuse_malformed(struct terminal *t)
{
    static const struct sc_layout no_super_pin = {.keys = {{SC_PIN, 1, .limit = 1}}};
    sc_build(t, &(struct sc_layout){.keys = {{SC_PIN, 1, .limit = 1}, {SC_SUPER_PIN, .id = 1}}});
    sc_lock_pin(t);
    sc_for_each_non_digit(t, refuse_pin);
    refuse_pin(t, sc_random_pin(t, 2));
    refuse_pin(t, sc_random_pin(t, 3));
    refuse_pin(t, sc_random_pin(t, 18));
    sc_build(t, &no_super_pin);
    sc_expect_refusal(t, unblock_locked_pin(t), SW_NO_SUCH_KEY);
}

static const struct test_case cases[] = {
    {"sc-6.20-1", "Unblocking the PIN", "解锁口令",
     N_("UNBLOCK replaces a locked PIN whatever its change right, fills its counter, and leaves "
        "the state alone."),
     IN_NEW_DF(unblock)},
    {"sc-6.20-2", "The super PIN's counter", "超级 PIN 的错误计数器",
     N_("The super PIN's counter falls, is filled to its limit by a success, outlasts a reset, and "
        "locks."),
     IN_NEW_DF(count_tries)},
    {"sc-6.20-3", "A malformed PIN, or no super PIN", "PIN 格式不正确或没有超级 PIN",
     N_("A new PIN with a non-digit or of a wrong length is refused, and so is the command where "
        "there is no super PIN."),
     IN_NEW_DF(refuse_malformed)},
    EACH_REASON("sc-6.20-4", SC_UNBLOCK_PIN),
    EACH_PARAMETER("sc-6.20-5", SC_UNBLOCK_PIN),
};

SC_GROUP(sc_unblock_cases, "6.20", "UNBLOCK", "commands");
