/* Part 6, 5.4.5.6. */
#include "clauses.h"
#include "sweep.h"

static const struct test_case cases[] = {
    {"5.4.5.6-1", "INTERNAL AUTHENTICATION with each wrong CLA", "内部认证：遍历错误的 CLA",
     N_("Each class from 01 to FE gives 6E00 and no data."),
     SWEEP(SW_WRONG_CLA, PART(OP_INTERNAL_AUTHENTICATION, DDF1, CLA, "01-FE"))},
    {"5.4.5.6-2", "INTERNAL AUTHENTICATION with each wrong P1", "内部认证：遍历错误的 P1",
     N_("Each P1 but 00 gives 6A86 and no data."),
     SWEEP(SW_WRONG_P1P2, PART(OP_INTERNAL_AUTHENTICATION, DDF1, P1, "01-FF"))},
    {"5.4.5.6-3", "INTERNAL AUTHENTICATION with each wrong P2", "内部认证：遍历错误的 P2",
     N_("Each P2 but 00 gives 6A86 and no data."),
     SWEEP(SW_WRONG_P1P2, PART(OP_INTERNAL_AUTHENTICATION, DDF1, P2, "01-FF"))},
    {"5.4.5.6-4", "INTERNAL AUTHENTICATION with each wrong Lc", "内部认证：遍历错误的 Lc",
     N_("Each Lc but 11 gives 6700 and no data."),
     SWEEP(SW_WRONG_LENGTH, PART(OP_INTERNAL_AUTHENTICATION, DDF1, LC, "00-10 12-FF"))},
};

CLAUSE(internal_authentication_params, "5.4.5.6", N_("INTERNAL AUTHENTICATION parameters"),
       "params", cases);
