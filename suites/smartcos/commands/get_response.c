/* The manual, 6.10. */
#include "groups.h"
#include "misuse.h"

enum { WAITING = 24 };

static void leave_data_waiting(struct terminal *t)
{
    sc_require(t, sc_left_waiting(sc_crypt(t, SC_ENCIPHER, SC_APP_CRYPT_ID, WAITING - 1)));
}

static void expect_nothing_waits(struct terminal *t)
{
    sc_try_if_judged(t, sc_get_response(1));
}

static void fetch_in_parts(struct terminal *t)
{
    static const size_t pieces[] = {WAITING, 1, 5, WAITING - 1};
    sc_have_application(t, SC_NO_FILES | SC_NO_ACCOUNT);
    for (size_t i = 0; i < COUNT_OF(pieces); i++) {
        leave_data_waiting(t);
        for (size_t left = WAITING; left > 0; left -= size_min(left, pieces[i]))
            sc_expect_success(t, sc_get_response(size_min(left, pieces[i])));
        expect_nothing_waits(t);
    }
}

static void ask_too_much(struct terminal *t)
{
    sc_have_application(t, SC_NO_FILES | SC_NO_ACCOUNT);
    for (size_t taken = 0; taken <= 7; taken += 7) {
        leave_data_waiting(t);
        if (taken)
            sc_expect_success(t, sc_get_response(taken));
        sc_expect_bare_refusal(t, sc_get_response(0), SW_WRONG_LE);
        sc_expect_success(t, sc_get_response(WAITING - taken));
        leave_data_waiting(t);
        if (taken)
            sc_expect_success(t, sc_get_response(taken));
        sc_expect_bare_refusal(t, sc_get_response(WAITING - taken + 1), SW_WRONG_LE);
    }
}

static void lose_data(struct terminal *t)
{
    struct sc_stage stage = {.t = t};
    SC_EACH_SUBJECT (subject) {
        if (subject->place > SC_IN_LOCKED_DF || !sc_is_usual_form(subject))
            continue;
        for (int is_refused = 0; is_refused < 2; is_refused++) {
            struct sc_command command = subject->place == SC_IN_LOCKED_DF
                                            ? sc_command_at_home(&stage, subject)
                                            : sc_stage_command(&stage, subject);
            leave_data_waiting(t);
            if (sc_interpose(t, subject, command, is_refused))
                expect_nothing_waits(t);
        }
    }
    for (enum reset_kind kind = RESET_COLD; kind <= RESET_WARM; kind++) {
        sc_go_home(t, stage.application);
        leave_data_waiting(t);
        sc_reset(t, kind);
        sc_expect_bare_refusal(t, sc_get_response(WAITING), SW_UNSPECIFIED);
    }
}

static const struct test_case cases[] = {
    {"sc-6.10-1", "Whole, and in parts", "一次或分次取回响应",
     N_("GET RESPONSE gives the data whole, or in parts with 61xx for the rest, and then 6F00."),
     IN_NEW_DF(fetch_in_parts)},
    {"sc-6.10-2", "Asking for too much", "请求的长度过大",
     N_("Le 00 gives 6Cxx and keeps the data. Too large an Le gives 6700 or 6Cxx."),
     IN_NEW_DF(ask_too_much)},
    {"sc-6.10-3", "Nothing waits", "没有待取的数据",
     N_("After any other command, and after a reset, the data is gone and GET RESPONSE gives "
        "6F00."),
     IN_NEW_DF(lose_data)},
    EACH_PARAMETER("sc-6.10-4", SC_GET_RESPONSE),
};

SC_GROUP(sc_get_response_cases, "6.10", "GET RESPONSE", "commands");
