/* Part 6, 5.4.5.7. */
#include "clauses.h"
#include "sweep.h"

static const struct test_case cases[] = {
    {"5.4.5.7-1", "READ BINARY with each wrong CLA", "读二进制：遍历错误的 CLA",
     N_("Each class from 01 to FE gives 6E00 and no data."), KEY(RK1_DF03),
     SWEEP(SW_WRONG_CLA, PART(OP_READ_BINARY, DF03_EE01, CLA, "01-FE"))},
    {"5.4.5.7-2", "READ BINARY with each wrong P1", "读二进制：遍历错误的 P1",
     N_("Each P1 with bit 8 set gives 6A86 and no data."), KEY(RK1_DF03),
     SWEEP(SW_WRONG_P1P2, BOUNDED_PART(OP_READ_BINARY, DF03_EE01, P1, "80-FF", "7F"))},
};

CLAUSE(read_binary_params, "5.4.5.7", N_("READ BINARY parameters"), "params", cases);
