/* The manual, 6.28. */
#include "groups.h"
#include "misuse.h"
#include "probes.h"

enum { DSK_STATE = 6 };

static void open_account(struct terminal *t)
{
    static const struct sc_layout layout = {
        .keys = {SC_KEY_TO(DSK_STATE),
                 SC_KEY_TO(DSK_STATE + 1),
                 {SC_PIN, 1, .next_state = DSK_STATE - 1}},
        .files = {{SC_ACCOUNT, .write = SC_RIGHT(DSK_STATE, DSK_STATE)}, SC_LOG(1, SC_SHORT_LOG)}};
    sc_build(t, &layout);
    sc_present_pin(t);
}

static void read_back(struct terminal *t)
{
    static const uint16_t days[] = {0x0315, 0x1128};
    open_account(t);
    for (size_t i = 0; i < COUNT_OF(days); i++) {
        sc_authenticate(t, SC_ID_TO(DSK_STATE));
        if (sc_try(t, sc_update_starting_day(days[i])).sw == SW_NO_RIGHT)
            trial_skip(t->trial,
                       _("the card wants another key for the update than the one that "
                         "meets the account's right 2, and the manual does not say which"));
        sc_expect_success(t, sc_get_starting_day());
        sc_come_back(t, RESET_COLD);
        sc_present_pin(t);
        sc_expect_success(t, sc_get_starting_day());
    }
}

static void need_dsk(struct terminal *t)
{
    open_account(t);
    sc_require(t, sc_get_starting_day());
    sc_expect_refusal(t, sc_update_starting_day(0x0707), SW_NO_RIGHT);
    sc_authenticate(t, SC_ID_TO(DSK_STATE + 1));
    sc_expect_refusal(t, sc_update_starting_day(0x0808), SW_NO_RIGHT);
}

static const struct test_case cases[] = {
    {"sc-6.28-1", "The starting day", "年度起始日期",
     N_("The starting day that was written is read back, also after a reset."),
     IN_NEW_DF(read_back)},
    {"sc-6.28-2", "The update needs DSK", "修改需要 DSK",
     N_("Without DSK's state the update gives 6982, and changes nothing."), IN_NEW_DF(need_dsk)},
    EACH_REASON("sc-6.28-3", SC_STARTING_DAY),
    EACH_PARAMETER("sc-6.28-4", SC_STARTING_DAY),
};

SC_GROUP(sc_starting_day_cases, "6.28", "UPDATE/GET STARTING DAY", "commands");
