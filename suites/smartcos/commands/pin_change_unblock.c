/* The manual, 6.12. */
#include "groups.h"
#include "misuse.h"
#include "probes.h"

static const struct sc_layout layout = {
    .keys = {{SC_MAINTENANCE_KEY, .id = 1}, {SC_PIN, 1, .next_state = 2, .limit = 3, .left = 2}},
    .files = {{SC_BINARY, 1, .pin_form = SC_READ_OR_PIN, .read = SC_NEVER, .size = 1}}};

static void see_full_counter_and_no_grant(struct terminal *t)
{
    sc_try_each_file(t);
    sc_expect_refusal(t, sc_with_wrong_byte(sc_verify(t), 1), SW_TRIES_LEFT);
}

static void refill(struct terminal *t)
{
    sc_build(t, &layout);
    sc_lock_pin(t);
    sc_expect_refusal(t, sc_with_wrong_byte(sc_refill_pin(t), DES_MAC), SW_MAC_WRONG);
    sc_expect_refusal(t, sc_verify(t), SW_KEY_LOCKED);
    sc_expect_success(t, sc_refill_pin(t));
    see_full_counter_and_no_grant(t);
    sc_come_back(t, RESET_COLD);
    sc_expect_success(t, sc_verify(t));
}

static void replace(struct terminal *t)
{
    static const size_t digits[] = {14, 15, 4, 16, 5, 13, 6};
    uint16_t fid = sc_build(t, &layout);
    for (size_t i = 0; i < COUNT_OF(digits); i++) {
        struct des_key old = sc_key(t, SC_PIN, 1).value;
        if (i % 2 == 0)
            sc_lock_pin(t);
        sc_expect_success(t, sc_reload_pin(t, sc_random_pin(t, digits[i])));
        see_full_counter_and_no_grant(t);
        sc_try(t, sc_verify_with(t, old));
        sc_expect_success(t, sc_verify(t));
        sc_enter(t, fid);
    }
}

static void refuse_pin(struct terminal *t, struct des_key pin)
{
    sc_send(t, sc_with_wrong_byte(sc_verify(t), 1));
    sc_try_if_wrong(t, sc_reload_pin(t, pin));
    sc_glance(t);
    sc_expect_success(t, sc_verify(t));
}

static void refuse_malformed(struct terminal *t)
{
    static const struct sc_layout no_pin = {.keys = {{SC_MAINTENANCE_KEY, .id = 1}}};
    sc_build(t, &layout);
    sc_for_each_non_digit(t, refuse_pin);
    refuse_pin(t, sc_pin_with(sc_random_pin(t, 16), 15, 0xA));
    refuse_pin(t, sc_random_pin(t, 2));
    refuse_pin(t, sc_random_pin(t, 18));
    sc_build(t, &no_pin);
    sc_expect_refusal(t, sc_refill_pin(t), SW_NO_SUCH_KEY);
    sc_expect_refusal(t, sc_reload_pin(t, sc_random_pin(t, 6)), SW_NO_SUCH_KEY);
}

static const struct test_case cases[] = {
    {"sc-6.12-1", "Refilling a locked PIN", "解锁 PIN",
     N_("P2 00 fills a locked PIN's counter, keeps its value, and grants nothing."),
     IN_NEW_DF(refill)},
    {"sc-6.12-2", "Replacing the PIN", "重装 PIN",
     N_("P2 01 fills the counter and replaces the PIN, with Lc 0C and 14."), IN_NEW_DF(replace)},
    {"sc-6.12-3", "A malformed PIN, or none", "PIN 格式不正确或不存在",
     N_("A new PIN with a non-digit gives 6A80, and one of a wrong length is refused. With no PIN "
        "in the directory the command gives 9403."),
     IN_NEW_DF(refuse_malformed)},
    EACH_REASON("sc-6.12-4", SC_RELOAD_PIN),
    EACH_PARAMETER("sc-6.12-5", SC_RELOAD_PIN),
};

SC_GROUP(sc_pin_change_unblock_cases, "6.12", "PIN CHANGE/UNBLOCK", "commands");
