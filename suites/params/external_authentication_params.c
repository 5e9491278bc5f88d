/* Part 6, 5.4.5.4. */
#include "clauses.h"
#include "sweep.h"

static const struct test_case cases[] = {
    {"5.4.5.4-1", "EXTERNAL AUTHENTICATION with each wrong CLA", "外部认证：遍历错误的 CLA",
     N_("Each class from 01 to FE gives 6E00 and no right."), KEY(RK1_DF01),
     SWEEP(SW_WRONG_CLA, PART(OP_EXTERNAL_AUTHENTICATION, DF01, CLA, "01-FE"))},
    {"5.4.5.4-2", "EXTERNAL AUTHENTICATION with each wrong P1", "外部认证：遍历错误的 P1",
     N_("Each P1 but 00 gives 6A86 and no right."), KEY(RK1_DF01),
     SWEEP(SW_WRONG_P1P2, PART(OP_EXTERNAL_AUTHENTICATION, DF01, P1, "01-FF"))},
    {"5.4.5.4-3", "EXTERNAL AUTHENTICATION with each wrong P2", "外部认证：遍历错误的 P2",
     N_("Each P2 with bit 7, 6 or 5 set gives 6A86 and no right."), KEY(RK1_DF01),
     SWEEP(SW_WRONG_P1P2, PART(OP_EXTERNAL_AUTHENTICATION, DF01, P2, "10-7F 90-FF"))},
    {"5.4.5.4-4", "EXTERNAL AUTHENTICATION with each wrong Lc", "外部认证：遍历错误的 Lc",
     N_("Each Lc but 11 gives 6700 and no right."), KEY(RK1_DF01),
     SWEEP(SW_WRONG_LENGTH, PART(OP_EXTERNAL_AUTHENTICATION, DF01, LC, "00-10 12-FF"))},
};

CLAUSE(external_authentication_params, "5.4.5.4", N_("EXTERNAL AUTHENTICATION parameters"),
       "params", cases);
