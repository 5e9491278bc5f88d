/* The manual, 6.24. */
#include "accounts.h"
#include "groups.h"
#include "misuse.h"
#include "probes.h"

static void buy_and_see(struct terminal *t, struct sc_amounts amounts)
{
    sc_begin_test(t);
    sc_transact(t, SC_PURCHASE, SC_ANY_ID, amounts);
    sc_look_at_account(t);
}

static void borrow_through_each_byte(struct terminal *t)
{
    static const uint32_t steps[] = {0xFF, 0x100, 0xFFFF, 0x10000, 0xFFFFFF, 0x1000000, 0x7FFFFFF0};
    sc_open_account(t, 2, SC_LONG_LOG);
    sc_load(t, INT32_MAX);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        struct sc_account now = sc_account(t);
        buy_and_see(t, SC_AMOUNTS(now.balance - (INT32_MAX - steps[i]), steps[i] - now.totals[0]));
        buy_and_see(t, SC_AMOUNTS(0, 0, steps[i] - now.totals[1]));
    }
    sc_come_back(t, RESET_COLD);
    sc_present_pin(t);
    for (size_t total = 0; total < 2; total++) {
        static const uint32_t sums[] = {0, 0x7FFFFFFF, 0xFFFFFFFF, 0};
        for (size_t i = 0; i < COUNT_OF(sums); i++) {
            struct sc_amounts amounts = SC_AMOUNTS(1);
            amounts.of[1 + total] = sums[i] - sc_account(t).totals[total];
            buy_and_see(t, amounts);
        }
    }
}

static void cover_each_field(struct terminal *t)
{
    sc_spoil_each_byte(t, SC_PURCHASE);
}

static void need_all_means(struct terminal *t)
{
    sc_transact_without_means(t, SC_PURCHASE);
}

static const struct test_case cases[] = {
    {"sc-6.24-1", "The balance falls, and the totals grow", "余额减少，累计金额增加",
     N_("DEBIT gives the TAC and MAC2, takes only the first amount from the balance, adds each "
        "other to its total, and steps the counter. No total wraps."),
     IN_NEW_DF(borrow_through_each_byte)},
    {"sc-6.24-2", "A wrong MAC1", "MAC1 不正确",
     N_("A wrong byte in any data that MAC1 rests on gives 9302, and the balance, the totals, the "
        "counter and the log stay."),
     IN_NEW_DF(cover_each_field)},
    {"sc-6.24-3", "What a purchase needs", "医疗消费的前提",
     N_("No purchase from the account completes without the PIN, the key's use right, a TAC key or "
        "a log."),
     IN_NEW_DF(need_all_means)},
    EACH_REASON("sc-6.24-4", SC_DEBIT),
    EACH_PARAMETER("sc-6.24-5", SC_DEBIT),
};

SC_GROUP(sc_debit_for_purchase_cases, "6.24", "DEBIT FOR PURCHASE", "commands");
