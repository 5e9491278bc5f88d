/* The manual, 9. */
#include "accounts.h"
#include "groups.h"
#include "probes.h"

enum { RECORDS = 4 };

static void fill_log(struct terminal *t, const void *row)
{
    uint8_t length = *(const uint8_t *)row;
    sc_open_account(t, RECORDS, length);
    sc_begin_test(t);
    for (unsigned turn = 0; turn < 2 * RECORDS + 2; turn++) {
        enum sc_kind kind = turn % 3 == 0 ? SC_LOAD : SC_PURCHASE;
        struct sc_amounts amounts = SC_AMOUNTS((kind == SC_LOAD ? 0x08000000U : 0x01000000) +
                                               sc_random_below(t, 0x01000000));
        for (size_t i = 1; length == SC_LONG_LOG && i < COUNT_OF(amounts.of); i++)
            amounts.of[i] = 0x01000000 + sc_random_below(t, 0x01000000);
        sc_transact(t, kind, SC_ANY_ID, sc_shaped(amounts, kind, length == SC_LONG_LOG ? turn : 0));
        sc_look_at_account(t);
        sc_require(t, sc_initialize(t, kind, SC_ANY_ID, SC_AMOUNTS(1)));
        sc_send(t, sc_with_wrong_byte(sc_complete(t, kind), 1));
        sc_send(t, sc_initialize(t, SC_PURCHASE, SC_ANY_ID, SC_AMOUNTS(INT32_MAX)));
        if (turn == RECORDS) {
            sc_come_back(t, RESET_COLD);
            sc_present_pin(t);
        }
    }
}

static void count_past_a_byte(struct terminal *t)
{
    enum { TRANSACTIONS = 0x102 };
    sc_open_account(t, 3, SC_LONG_LOG);
    sc_begin_test(t);
    for (enum sc_kind kind = 0; kind < SC_KINDS; kind++) {
        for (unsigned done = 1; done <= TRANSACTIONS; done++) {
            struct sc_amounts amounts = SC_AMOUNTS(kind == SC_LOAD ? 9 : 7, 5, 3);
            if (done > 1 && done < 0xFF) {
                sc_require(t, sc_initialize(t, kind, SC_ANY_ID, amounts));
                sc_require(t, sc_left_waiting(sc_complete(t, kind)));
                continue;
            }
            sc_transact(t, kind, SC_ANY_ID, amounts);
            sc_prove_last(t);
            sc_look_at_account(t);
        }
    }
    sc_load(t, 1);
}

#define WITH_LOG(length) .harm = TAKES_ROOM, .run_row = fill_log, .row = &(const uint8_t)ROW(length)

static const struct test_case cases[] = {
    {"sc-9-1", "The log with three amounts", "记录三种金额的交易明细",
     N_("Each load and purchase, and no failure, adds its record with every field, until the log "
        "wraps. The two counters are apart."),
     WITH_LOG(SC_LONG_LOG)},
    {"sc-9-2", "The log with one amount", "只记录一种金额的交易明细",
     N_("Each load and purchase, and no failure, adds its record with every field, until the log "
        "wraps. The two counters are apart."),
     WITH_LOG(SC_SHORT_LOG)},
    {"sc-9-3", "The counters pass 00FF", "交易序号超过 00FF",
     N_("Each counter carries into its high byte, in the answers, the MACs, the log and the "
        "proof."),
     IN_NEW_DF(count_past_a_byte)},
};

SC_GROUP(sc_transactions_cases, "9", N_("Loads, purchases and the log"), "account");
