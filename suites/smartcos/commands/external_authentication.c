/* The manual, 6.8. */
#include "groups.h"
#include "misuse.h"
#include "probes.h"

static void take_both_challenges(struct terminal *t)
{
    static const struct sc_layout layout = {
        .keys = {{SC_EXTERNAL_KEY, 1, .next_state = 3},
                 {SC_EXTERNAL_KEY, SC_MASTER_ID, .next_state = 9},
                 {SC_EXTERNAL_KEY, 2, .next_state = 5, .is_des = true}}};
    sc_build(t, &layout);
    for (size_t turn = 0; turn < 2 * sc_keys_in(&layout); turn++) {
        struct sc_command command = sc_external_authentication(t, layout.keys[turn % 3].id);
        command.challenge_length = turn % 2 ? SC_RANDOM : DES_BLOCK;
        sc_expect_refusal(t, sc_with_wrong_byte(command, turn % 2 ? 1 : DES_BLOCK), SW_TRIES_LEFT);
        sc_expect_success(t, command);
        sc_glance(t);
    }
}

/* A card that compares only the first half of what it deciphers takes these. */
static void compare_whole_challenge(struct terminal *t)
{
    static const struct sc_layout layout = {.keys = {SC_KEY_TO(2)}};
    sc_build(t, &layout);
    for (size_t length = SC_RANDOM; length <= DES_BLOCK; length += SC_RANDOM) {
        for (size_t byte = 0; byte < DES_BLOCK; byte++) {
            sc_require(t, sc_get_challenge(length));
            t->last_challenge[byte] ^= 0x01;
            sc_expect_refusal(t, sc_with_old_challenge(sc_external_authentication(t, SC_ID_TO(2))),
                              SW_TRIES_LEFT);
        }
        sc_authenticate(t, SC_ID_TO(2));
        sc_enter(t, sc_here(sc_world(t))->fid);
    }
}

static struct sc_command with_key_1(struct terminal *t)
{
    return sc_external_authentication(t, 1);
}

static struct sc_command with_master_key(struct terminal *t)
{
    return sc_external_authentication(t, SC_MASTER_ID);
}

static void count_tries(struct terminal *t)
{
    static const struct sc_layout layout = {
        .keys = {{SC_EXTERNAL_KEY, 1, .next_state = 2, .limit = 4, .left = 2},
                 {SC_EXTERNAL_KEY, SC_MASTER_ID, .next_state = 3, .limit = 15},
                 {SC_EXTERNAL_KEY, 2, .limit = 5}}};
    sc_build(t, &layout);
    sc_expect_refusal(t, sc_with_wrong_byte(sc_external_authentication(t, 2), 1), SW_TRIES_LEFT);
    sc_count_to_lock(t, with_key_1, 4);
    sc_count_to_lock(t, with_master_key, 15);
    sc_expect_refusal(t, sc_with_wrong_byte(sc_external_authentication(t, 2), 1), SW_TRIES_LEFT);
}

static const struct test_case cases[] = {
    {"sc-6.8-1", "Challenges of 4 and 8 bytes", "使用 4 字节和 8 字节随机数",
     N_("The right cryptogram of either challenge sets the key's next state, and a wrong one does "
        "not."),
     IN_NEW_DF(take_both_challenges)},
    {"sc-6.8-2", "The whole challenge counts", "校验完整的随机数",
     N_("A cryptogram of a challenge that differs in any one byte is wrong."),
     IN_NEW_DF(compare_whole_challenge)},
    {"sc-6.8-3", "The try counter", "错误计数器",
     N_("Each key's counter falls, is filled to its limit by a success, outlasts a reset, and "
        "locks: then a right cryptogram gives 6983 too."),
     IN_NEW_DF(count_tries)},
    EACH_REASON("sc-6.8-4", SC_EXTERNAL_AUTHENTICATION),
    EACH_PARAMETER("sc-6.8-5", SC_EXTERNAL_AUTHENTICATION),
};

SC_GROUP(sc_external_authentication_cases, "6.8", "EXTERNAL AUTHENTICATION", "commands");
