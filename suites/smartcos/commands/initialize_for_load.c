/* The manual, 6.21. */
#include "accounts.h"
#include "groups.h"
#include "misuse.h"

static void give_each_field(struct terminal *t)
{
    enum { OTHER_ID = 0x45 };
    static const struct sc_layout layout = {
        .keys = {SC_MONEY_KEYS, {SC_LOAD_KEY, OTHER_ID, .is_des = true}},
        .files = {SC_ACCOUNT_AND_LOG(1)}};
    sc_build(t, &layout);
    sc_present_pin(t);
    for (int round = 0; round < 3; round++) {
        for (int repeats = 0; repeats < 2; repeats++) {
            sc_expect_success(t, sc_initialize(t, SC_LOAD, SC_ANY_ID, SC_AMOUNTS(0x01020304)));
            sc_expect_success(t, sc_initialize(t, SC_LOAD, OTHER_ID, SC_AMOUNTS(1)));
        }
        sc_look(t);
        if (round > 0)
            sc_prove_last(t);
        sc_load(t, 0x11223344);
        if (round == 1)
            sc_purchase(t, SC_AMOUNTS(1));
    }
    sc_expect_refusal(t, sc_initialize(t, SC_LOAD, OTHER_ID + 1, SC_AMOUNTS(1)), SW_NO_SUCH_KEY);
}

static void need_all_means(struct terminal *t)
{
    sc_transact_without_means(t, SC_LOAD);
}

static const struct test_case cases[] = {
    {"sc-6.21-1", "The answer", "应答的各个数据元",
     N_("The answer has the balance, the load counter, the named key's version and algorithm, a "
        "random and MAC1. Nothing changes."),
     IN_NEW_DF(give_each_field)},
    {"sc-6.21-2", "What a load needs", "帐户划入的前提",
     N_("No load completes without the PIN, the key's use right, a TAC key or a log."),
     IN_NEW_DF(need_all_means)},
    EACH_REASON("sc-6.21-3", SC_INITIALIZE_LOAD),
    EACH_PARAMETER("sc-6.21-4", SC_INITIALIZE_LOAD),
};

SC_GROUP(sc_initialize_for_load_cases, "6.21", "INITIALIZE FOR LOAD", "commands");
