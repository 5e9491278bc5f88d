/* The manual, 6.22. */
#include "accounts.h"
#include "groups.h"
#include "misuse.h"
#include "probes.h"

static void load_and_see(struct terminal *t, uint32_t amount)
{
    sc_begin_test(t);
    sc_transact(t, SC_LOAD, SC_ANY_ID, SC_AMOUNTS(amount));
    sc_look_at_account(t);
}

static void carry_through_each_byte(struct terminal *t)
{
    static const uint32_t balances[] = {0xFF,      0x100,     0xFFFF,    0x10000,   0xFFFFFF,
                                        0x1000000, 0x1808080, 0x2010100, 0x7FFFFFFF};
    sc_open_account(t, 2, SC_LONG_LOG);
    for (size_t i = 0; i < COUNT_OF(balances); i++)
        load_and_see(t, balances[i] - sc_account(t).balance);
    sc_come_back(t, RESET_COLD);
    sc_present_pin(t);
    load_and_see(t, 0x80000001);
    load_and_see(t, 0xFFFFFFFF);
    load_and_see(t, 1);
    load_and_see(t, 0xFFFFFFFF - sc_account(t).balance);
    load_and_see(t, 0 - sc_account(t).balance);
}

static void cover_each_field(struct terminal *t)
{
    sc_spoil_each_byte(t, SC_LOAD);
}

static void need_all_means(struct terminal *t)
{
    sc_transact_without_means(t, SC_LOAD);
}

static const struct test_case cases[] = {
    {"sc-6.22-1", "The balance grows", "余额增加",
     N_("CREDIT gives the TAC, adds the amount with each carry up to 7FFFFFFF, and steps the "
        "counter. A sum past FFFFFFFF is refused."),
     IN_NEW_DF(carry_through_each_byte)},
    {"sc-6.22-2", "A wrong MAC2", "MAC2 不正确",
     N_("A wrong byte anywhere in the data gives 9302, and the balance, the counter and the log "
        "stay."),
     IN_NEW_DF(cover_each_field)},
    {"sc-6.22-3", "What a load needs", "帐户划入的前提",
     N_("No load completes without the PIN, the key's use right, a TAC key or a log."),
     IN_NEW_DF(need_all_means)},
    EACH_REASON("sc-6.22-4", SC_CREDIT),
    EACH_PARAMETER("sc-6.22-5", SC_CREDIT),
};

SC_GROUP(sc_credit_for_load_cases, "6.22", "CREDIT FOR LOAD", "commands");
