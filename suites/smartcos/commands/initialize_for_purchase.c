/* The manual, 6.23. */
#include "accounts.h"
#include "groups.h"
#include "misuse.h"

static struct sc_command purchase_of(struct terminal *t, uint32_t amount)
{
    return sc_initialize(t, SC_PURCHASE, SC_ANY_ID, SC_AMOUNTS(amount, 0x3FFFFFFF, 0x2FFFFFFF));
}

static void give_each_field(struct terminal *t)
{
    enum { OTHER_ID = 0x46 };
    static const struct sc_layout layout = {
        .keys = {SC_MONEY_KEYS, {SC_PURCHASE_KEY, OTHER_ID, .is_des = true}},
        .files = {SC_ACCOUNT_AND_LOG(1)}};
    sc_build(t, &layout);
    sc_present_pin(t);
    sc_load(t, 0x11223344);
    for (int round = 0; round < 3; round++) {
        sc_expect_success(t, purchase_of(t, 1));
        sc_expect_success(t, sc_initialize(t, SC_PURCHASE, OTHER_ID, SC_AMOUNTS(2, 3, 4)));
        sc_look(t);
        sc_expect_success(t, sc_initialize(t, SC_LOAD, SC_ANY_ID, SC_AMOUNTS(1)));
        sc_transact(t, SC_PURCHASE, round ? OTHER_ID : SC_ANY_ID,
                    SC_AMOUNTS(0x0102, 0x01030405, 0x02060708));
    }
    sc_expect_refusal(t, sc_initialize(t, SC_PURCHASE, OTHER_ID + 1, SC_AMOUNTS(1)),
                      SW_NO_SUCH_KEY);
}

static void need_funds(struct terminal *t)
{
    enum { BALANCE = 0x01020304 };
    static const uint32_t too_much[] = {BALANCE + 1, 0x01020400, 0x01030000, 0x02000000,
                                        0x7FFFFFFF,  0x80000000, 0xFFFFFFFF};
    sc_open_account(t, 1, SC_LONG_LOG);
    sc_expect_refusal(t, purchase_of(t, 1), SW_NO_FUNDS);
    sc_load(t, BALANCE);
    for (size_t i = 0; i < COUNT_OF(too_much); i++) {
        sc_expect_bare_refusal(t, purchase_of(t, too_much[i]), SW_NO_FUNDS);
        sc_expect_bare_refusal(t, sc_complete(t, SC_PURCHASE), SW_OUT_OF_TURN);
    }
    sc_expect_success(t, purchase_of(t, 0x00FFFFFF));
    sc_purchase(t, SC_AMOUNTS(BALANCE, 0x3FFFFFFF, 0x2FFFFFFF));
    sc_expect_refusal(t, purchase_of(t, 1), SW_NO_FUNDS);
    sc_purchase(t, SC_AMOUNTS(0, 1, 1));
}

static void need_all_means(struct terminal *t)
{
    sc_transact_without_means(t, SC_PURCHASE);
}

static const struct test_case cases[] = {
    {"sc-6.23-1", "The answer", "应答的各个数据元",
     N_("The answer has the balance, both totals, the year, the purchase counter, the named key's "
        "version and algorithm, and a random. Nothing changes."),
     IN_NEW_DF(give_each_field)},
    {"sc-6.23-2", "The balance must suffice", "余额必须足够",
     N_("The whole balance can be spent, whatever the other two amounts. Any more gives 9401."),
     IN_NEW_DF(need_funds)},
    {"sc-6.23-3", "What a purchase needs", "医疗消费的前提",
     N_("No purchase from the account completes without the PIN, the key's use right, a TAC key or "
        "a log."),
     IN_NEW_DF(need_all_means)},
    EACH_REASON("sc-6.23-4", SC_INITIALIZE_PURCHASE),
    EACH_PARAMETER("sc-6.23-5", SC_INITIALIZE_PURCHASE),
};

SC_GROUP(sc_initialize_for_purchase_cases, "6.23", "INITIALIZE FOR PURCHASE", "commands");
