/* Part 6, 5.4.5.10. */
#include "clauses.h"
#include "sweep.h"

static const struct test_case cases[] = {
    {"5.4.5.10-1", "UPDATE BINARY with each wrong CLA", "更新二进制：遍历错误的 CLA",
     N_("Each class from 01 to FE but 04 gives 6E00 and writes nothing."),
     VISIT_KEYS | KEY(STK_DF03),
     SWEEP(SW_WRONG_CLA, BOUNDED_PART(OP_UPDATE_BINARY, DF03_EE01, CLA, "01-03 05-FE", "00"),
           BOUNDED_PART(OP_UPDATE_BINARY_WITH_MAC, DF03_EE01, CLA, "0C 14 44 84", "04"))},
    {"5.4.5.10-2", "UPDATE BINARY with each wrong P1", "更新二进制：遍历错误的 P1",
     N_("Each P1 with bit 8 set gives 6A86 and writes nothing."), VISIT_KEYS | KEY(STK_DF03),
     SWEEP(SW_WRONG_P1P2, BOUNDED_PART(OP_UPDATE_BINARY, DF03_EE01, P1, "80-FF", "7F"),
           BOUNDED_PART(OP_UPDATE_BINARY_WITH_MAC, DF03_EE01, P1, "80-FF", "7F"))},
};

CLAUSE(update_binary_params, "5.4.5.10", N_("UPDATE BINARY parameters"), "params", cases);
