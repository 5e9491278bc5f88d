/* The manual, 6.25. */
#include "accounts.h"
#include "groups.h"
#include "misuse.h"

static void read_sums(struct terminal *t)
{
    for (enum sc_sum sum = SC_BALANCE; sum <= SC_POOLED; sum++)
        sc_expect_success(t, sc_get_balance(sum));
    sc_expect_success(t, sc_initialize(t, SC_PURCHASE, SC_ANY_ID, SC_AMOUNTS(0, 1)));
}

static void give_three_values(struct terminal *t)
{
    sc_open_account(t, 1, SC_LONG_LOG);
    read_sums(t);
    sc_load(t, 0x11223344);
    sc_purchase(t, SC_AMOUNTS(1, 0x01020304, 0x05060708));
    read_sums(t);
}

static const struct test_case cases[] = {
    {"sc-6.25-1", "The three values", "三种金额",
     N_("GET BALANCE gives the balance and each total, all 0 at first, and the year that "
        "INITIALIZE FOR PURCHASE gives."),
     IN_NEW_DF(give_three_values)},
    EACH_REASON("sc-6.25-2", SC_GET_BALANCE),
    EACH_PARAMETER("sc-6.25-3", SC_GET_BALANCE),
};

SC_GROUP(sc_get_balance_cases, "6.25", "GET BALANCE", "commands");
