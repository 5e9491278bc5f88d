/* The manual, 6.27. */
#include "accounts.h"
#include "groups.h"
#include "misuse.h"
#include "probes.h"

static struct sc_command last_proof(struct terminal *t, enum sc_kind kind)
{
    return sc_get_proof(t, kind, sc_last_counter(t, kind));
}

static void give_proof(struct terminal *t)
{
    sc_open_account(t, 1, SC_LONG_LOG);
    for (int turn = 0; turn < 6; turn++) {
        enum sc_kind kind = turn == 0 || turn == 1 || turn == 4 ? SC_LOAD : SC_PURCHASE;
        if (turn < 4) {
            sc_transact(t, kind, SC_ANY_ID, SC_AMOUNTS(0x1000U >> turn, 2, 3));
        } else {
            sc_require(t, sc_initialize(t, kind, SC_ANY_ID, SC_AMOUNTS(1, 2, 3)));
            sc_require(t, sc_left_waiting(sc_complete(t, kind)));
            sc_come_back(t, RESET_COLD);
            sc_try(t, last_proof(t, kind));
            sc_present_pin(t);
        }
        sc_begin_test(t);
        sc_prove_last(t);
        sc_expect_success(t, last_proof(t, kind));
        sc_try_if_judged(t, last_proof(t, SC_PURCHASE - kind));
    }
}

static void expect_no_proof(struct terminal *t, enum sc_kind kind, unsigned counter)
{
    sc_try_if_wrong(t, sc_get_proof(t, kind, counter));
}

static void expect_none_near(struct terminal *t, enum sc_kind kind)
{
    unsigned last = sc_last_counter(t, kind);
    const unsigned counters[] = {last, last - 1, last + 1, last + 2, last ^ 0x0100, last ^ 0x8000};
    for (size_t i = 0; i < COUNT_OF(counters); i++)
        expect_no_proof(t, kind, counters[i]);
}

static void give_no_other(struct terminal *t)
{
    /* So that the card's types and counter are known for the account that has no proof yet. */
    sc_have_application(t, SC_NO_FILES);
    sc_open_account(t, 1, SC_LONG_LOG);
    expect_none_near(t, SC_LOAD);
    expect_none_near(t, SC_PURCHASE);
    sc_load(t, 0x1000);
    expect_none_near(t, SC_PURCHASE);
    for (unsigned type = 0; type <= UINT8_MAX; type += 0x33) /* the sweep follows a purchase */
        sc_try_if_wrong(t, sc_with_p2(last_proof(t, SC_LOAD), type));
    for (int turn = 0; turn < 4; turn++) {
        enum sc_kind kind = turn % 2 ? SC_LOAD : SC_PURCHASE;
        sc_require(t, sc_initialize(t, kind, SC_ANY_ID, SC_AMOUNTS(1, 2, 3)));
        sc_send(t, sc_with_wrong_byte(sc_complete(t, kind), 1));
        expect_none_near(t, kind);
        sc_expect_success(t, last_proof(t, sc_account(t).last_kind));
        sc_transact(t, kind, SC_ANY_ID, SC_AMOUNTS(1, 2, 3));
        expect_none_near(t, kind);
    }
}

static const struct test_case cases[] = {
    {"sc-6.27-1", "The proof of the last transaction", "最近一笔交易的认证",
     N_("The last load or purchase has its MAC and TAC as a proof: twice, and after a reset that "
        "comes before GET RESPONSE."),
     IN_NEW_DF(give_proof)},
    {"sc-6.27-2", "No other proof", "其他交易没有认证",
     N_("9406 comes before any transaction, for other counters, for a type that never ran, and for "
        "a transaction that failed."),
     IN_NEW_DF(give_no_other)},
    EACH_REASON("sc-6.27-3", SC_GET_PROOF),
    EACH_PARAMETER("sc-6.27-4", SC_GET_PROOF),
};

SC_GROUP(sc_get_transaction_prove_cases, "6.27", "GET TRANSACTION PROVE", "commands");
