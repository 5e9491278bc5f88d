/* Part 6, 5.4.5.5. */
#include "clauses.h"
#include "sweep.h"

static const struct test_case cases[] = {
    {"5.4.5.5-1", "GET CHALLENGE with each wrong CLA", "取随机数：遍历错误的 CLA",
     N_("Each class from 01 to FE gives 6E00 and no data."),
     SWEEP(SW_WRONG_CLA, PART(OP_GET_CHALLENGE, DDF1, CLA, "01-FE"))},
    {"5.4.5.5-2", "GET CHALLENGE with each wrong P1", "取随机数：遍历错误的 P1",
     N_("Each P1 but 00 gives 6A86 and no data."),
     SWEEP(SW_WRONG_P1P2, PART(OP_GET_CHALLENGE, DDF1, P1, "01-FF"))},
    {"5.4.5.5-3", "GET CHALLENGE with each wrong P2", "取随机数：遍历错误的 P2",
     N_("Each P2 but 00 gives 6A86 and no data."),
     SWEEP(SW_WRONG_P1P2, PART(OP_GET_CHALLENGE, DDF1, P2, "01-FF"))},
    {"5.4.5.5-4", "GET CHALLENGE with each wrong Le", "取随机数：遍历错误的 Le",
     N_("Each Le but 08 gives 6700 and no data."),
     SWEEP(SW_WRONG_LENGTH, PART(OP_GET_CHALLENGE, DDF1, LE, "00-07 09-FF"))},
};

CLAUSE(get_challenge_params, "5.4.5.5", N_("GET CHALLENGE parameters"), "params", cases);
