/* Part 6, 5.4.5.1. */
#include "clauses.h"
#include "sweep.h"

static const struct test_case cases[] = {
    {"5.4.5.1-1", "APPLICATION BLOCK with each wrong CLA", "应用锁定：遍历错误的 CLA",
     N_("Each class from 00 to FE but 84 gives 6E00 and locks nothing."), DF01_LOCK_KEYS,
     SWEEP(SW_WRONG_CLA, PART(OP_BLOCK, DF01, CLA, "00-83 85-FE"),
           PART(OP_BLOCK_FOR_GOOD, DF01, CLA, "00 04 80 83 85 8C FE"))},
    {"5.4.5.1-2", "APPLICATION BLOCK with each wrong P1", "应用锁定：遍历错误的 P1",
     N_("Each P1 but 00 gives 6A86 and locks nothing."), DF01_LOCK_KEYS,
     SWEEP(SW_WRONG_P1P2, PART(OP_BLOCK, DF01, P1, "01-FF"),
           PART(OP_BLOCK_FOR_GOOD, DF01, P1, "01 02 80 FF"))},
    {"5.4.5.1-3", "APPLICATION BLOCK with each wrong P2", "应用锁定：遍历错误的 P2",
     N_("Each P2 but 00 and 01 gives 6A86 and locks nothing."), DF01_LOCK_KEYS, ENDANGERS_CARD,
     SWEEP(SW_WRONG_P1P2, PART(OP_BLOCK, DF01, P2, "02-FF"))},
    {"5.4.5.1-4", "APPLICATION BLOCK with each wrong Lc", "应用锁定：遍历错误的 Lc",
     N_("Each Lc but 04 gives 6700 and locks nothing."), LOCK_KEYS,
     SWEEP(SW_WRONG_LENGTH, PART(OP_BLOCK, DF01, LC, "00-03 05-FF"),
           PART(OP_BLOCK_FOR_GOOD, DF01, LC, "00 03 05 08 FF"),
           PART(OP_BLOCK, DF02, LC, "03 05 08"), PART(OP_BLOCK, DF03, LC, "03 05 08"))},
};

CLAUSE(application_block_params, "5.4.5.1", N_("APPLICATION BLOCK parameters"), "params", cases);
