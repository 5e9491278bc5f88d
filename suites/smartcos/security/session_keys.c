/* The manual, 7.5. */
#include "groups.h"
#include "subjects.h"

static struct sc_command begin(struct terminal *t, enum sc_kind kind)
{
    sc_require(t, sc_initialize(t, kind, SC_ANY_ID, SC_AMOUNTS(1, 2, 3)));
    return sc_complete(t, kind);
}

static void use_fresh_randoms(struct terminal *t)
{
    enum { TRIES = 12 };
    uint32_t randoms[SC_KINDS * TRIES];
    uint16_t fid = sc_have_application(t, SC_NO_FILES);
    for (size_t i = 0; i < COUNT_OF(randoms); i++) {
        if (i % 4 == 0) {
            sc_reset(t, RESET_COLD);
            sc_go_home(t, fid);
        }
        begin(t, i < TRIES ? SC_LOAD : SC_PURCHASE);
        randoms[i] = be32_get(sc_world(t)->session.fleeting.transaction.random);
        for (size_t earlier = 0; earlier < i; earlier++)
            sc_expect_that(t, randoms[earlier] != randoms[i], _("The random of an INITIALIZE"),
                           _("a new one each time"), _("a repeat"));
    }
}

static void expect_out_of_turn(struct terminal *t, struct sc_command complete)
{
    sc_expect_refusal(t, complete, SW_OUT_OF_TURN);
}

static void serve_once(struct terminal *t)
{
    uint16_t fid = sc_have_application(t, SC_NO_FILES);
    for (enum sc_kind kind = 0; kind < SC_KINDS; kind++) {
        expect_out_of_turn(t, sc_complete(t, kind));
        begin(t, SC_PURCHASE - kind);
        expect_out_of_turn(t, sc_complete(t, kind));
        struct sc_command complete = begin(t, kind);
        sc_expect_bare_refusal(t, sc_with_wrong_byte(complete, 1), SW_TRANSACTION_MAC);
        expect_out_of_turn(t, complete);
        complete = begin(t, kind);
        sc_expect_bare_refusal(t, sc_with_lc(complete, complete.apdu.lc - 1), SW_WRONG_LENGTH);
        sc_expect_bare_refusal(t, complete, SW_OUT_OF_TURN);
        complete = begin(t, kind);
        sc_expect_success(t, complete);
        expect_out_of_turn(t, complete);
        complete = begin(t, kind);
        sc_expect_bare_refusal(t, sc_initialize(t, SC_PURCHASE, SC_ANY_ID, SC_AMOUNTS(INT32_MAX)),
                               SW_NO_FUNDS);
        sc_expect_bare_refusal(t, complete, SW_OUT_OF_TURN);
        complete = begin(t, kind);
        begin(t, kind);
        sc_expect_refusal(t, complete, SW_TRANSACTION_MAC);
        for (enum reset_kind reset = RESET_COLD; reset <= RESET_WARM; reset++) {
            complete = begin(t, kind);
            sc_reset(t, reset);
            sc_expect_bare_refusal(t, complete, SW_OUT_OF_TURN);
            sc_go_home(t, fid);
            complete = begin(t, kind);
            sc_reset(t, reset);
            sc_go_home(t, fid);
            expect_out_of_turn(t, complete);
        }
        struct sc_command in_parts = sc_initialize(t, kind, SC_ANY_ID, SC_AMOUNTS(1, 2, 3));
        in_parts.piece = 7;
        sc_expect_success(t, in_parts);
        sc_expect_success(t, sc_complete(t, kind));
    }
}

static void end_at_any_command(struct terminal *t)
{
    struct sc_stage stage = {.t = t};
    SC_EACH_SUBJECT (subject) {
        if (subject->place > SC_IN_LOCKED_DF || !sc_is_usual_form(subject) ||
            subject->op == SC_GET_RESPONSE)
            continue;
        for (unsigned turn = 0; turn < 2 * SC_KINDS; turn++) {
            struct sc_command between = sc_command_at_home(&stage, subject);
            struct sc_command complete = begin(t, turn % SC_KINDS);
            if (sc_interpose(t, subject, between, turn >= SC_KINDS))
                sc_try(t, complete);
        }
    }
    sc_go_home(t, stage.application);
}

static const struct test_case cases[] = {
    {"sc-7.5-1", "Each transaction has its own random", "每笔交易使用不同的随机数",
     N_("No two INITIALIZE commands give the same random, after a reset either."),
     IN_NEW_DF(use_fresh_randoms)},
    {"sc-7.5-2", "One INITIALIZE, one transaction", "一次初始化只对应一笔交易",
     N_("CREDIT and DEBIT give 6901 with no INITIALIZE, after the other kind's, after a reset, "
        "after a wrong MAC, and when they are replayed."),
     IN_NEW_DF(serve_once)},
    {"sc-7.5-3", "Any command ends a transaction", "任何命令都会终止交易",
     N_("CREDIT and DEBIT give 6901 after any command but GET RESPONSE, whether that worked or "
        "not."),
     IN_NEW_DF(end_at_any_command)},
};

SC_GROUP(sc_session_keys_cases, "7.5", N_("Session keys"), "security");
