/* The manual, 6.6. */
#include "groups.h"
#include "misuse.h"
#include "probes.h"

static const struct sc_layout layout = {.keys = {{SC_MAINTENANCE_KEY, .id = 1}},
                                        .files = {{SC_BINARY, 1, .size = 2}}};

static void give_wrong_mac(struct terminal *t, size_t byte)
{
    sc_expect_bare_refusal(t, sc_with_wrong_byte(sc_application_unblock(t), byte), SW_MAC_WRONG);
    sc_try(t, sc_read_binary(1, 0, 2));
}

static void unblock(struct terminal *t)
{
    sc_expect_success(t, sc_application_unblock(t));
    sc_expect_success(t, sc_read_binary(1, 0, 2));
}

static void end_lock(struct terminal *t)
{
    sc_build(t, &layout);
    sc_try(t, sc_application_unblock(t));
    for (int resets = 0; resets < 2; resets++) {
        sc_require(t, sc_application_block(t, false));
        if (resets)
            sc_come_back(t, RESET_COLD);
        unblock(t);
        sc_expect_success(t, sc_update_binary(t, 1, 0, 2));
        sc_come_back(t, RESET_COLD);
    }
    sc_require(t, sc_application_block(t, true));
    for (int resets = 0; resets < 2; resets++) {
        sc_expect_bare_refusal(t, sc_application_unblock(t), SW_LOCKED_FOR_GOOD);
        sc_expect_bare_refusal(t, sc_read_binary(1, 0, 2), SW_LOCKED_FOR_GOOD);
        sc_come_back(t, RESET_COLD);
    }
}

static void forgive_two(struct terminal *t)
{
    uint16_t other = sc_build(t, &layout);
    sc_require(t, sc_application_block(t, false));
    give_wrong_mac(t, 2);
    give_wrong_mac(t, 3);
    sc_build(t, &layout);
    for (int round = 0; round < 3; round++) {
        sc_require(t, sc_application_block(t, false));
        give_wrong_mac(t, 1);
        if (round == 1)
            sc_come_back(t, RESET_COLD);
        give_wrong_mac(t, DES_MAC);
        unblock(t);
    }
    sc_enter(t, other);
    unblock(t);
}

static void lock_at_third(struct terminal *t)
{
    for (int resets = 0; resets < 2; resets++) {
        sc_build(t, &layout);
        sc_require(t, sc_application_block(t, false));
        for (size_t byte = 1; byte <= 3; byte++) {
            give_wrong_mac(t, byte);
            if (resets)
                sc_come_back(t, RESET_COLD);
        }
        sc_expect_bare_refusal(t, sc_application_unblock(t), SW_LOCKED_FOR_GOOD);
    }
}

static void need_use_right(struct terminal *t)
{
    static const struct sc_layout guarded = {
        .keys = {SC_KEY_TO(1), {SC_MAINTENANCE_KEY, 1, .use = SC_RIGHT(1, 1)}}};
    uint16_t fid = sc_build(t, &guarded);
    sc_authenticate(t, SC_ID_TO(1));
    sc_require(t, sc_application_block(t, false));
    sc_enter(t, fid);
    sc_expect_refusal(t, sc_application_unblock(t), SW_NO_RIGHT);
    /* Above the right only where a card lets a key be used under the lock. */
    sc_build(t, &(struct sc_layout){
                    .keys = {SC_KEY_TO(1), {SC_MAINTENANCE_KEY, 1, .use = SC_RIGHT(0, 0)}}});
    sc_require(t, sc_application_block(t, false));
    sc_try(t, sc_external_authentication(t, SC_ID_TO(1)));
    sc_try(t, sc_application_unblock(t));
}

static const struct test_case cases[] = {
    {"sc-6.6-1", "Unblocking", "应用解锁",
     N_("APPLICATION UNBLOCK ends a temporary lock, after a reset too. Under a permanent one it "
        "gives 9303."),
     IN_NEW_DF(end_lock)},
    {"sc-6.6-2", "Two wrong MACs", "两次 MAC 错误",
     N_("Two wrong MACs do no harm, a right one forgets them, and each application counts its "
        "own."),
     IN_NEW_DF(forgive_two)},
    {"sc-6.6-3", "The third wrong MAC", "第三次 MAC 错误",
     N_("The third wrong MAC in a row, across resets too, locks the application for good."),
     IN_NEW_DF(lock_at_third)},
    {"sc-6.6-4", "The maintenance key's use right", "应用维护密钥的使用权限",
     N_("The command works only in a state that meets the maintenance key's use right."),
     IN_NEW_DF(need_use_right)},
    EACH_REASON("sc-6.6-5", SC_APPLICATION_UNBLOCK),
    EACH_PARAMETER("sc-6.6-6", SC_APPLICATION_UNBLOCK),
};

SC_GROUP(sc_application_unblock_cases, "6.6", "APPLICATION UNBLOCK", "commands");
