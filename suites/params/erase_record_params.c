/* Part 6, 5.4.5.13. */
#include "clauses.h"
#include "sweep.h"

static const struct test_case cases[] = {
    {"5.4.5.13-1", "ERASE RECORD with each wrong CLA", "擦除记录：遍历错误的 CLA",
     N_("Each class from 01 to FE but 84 gives 6E00 and writes nothing."), DF03_DATA_KEYS,
     SWEEP(SW_WRONG_CLA, PART(OP_ERASE_RECORD, DF03_EF05, CLA, "01-83 85-FE"))},
    {"5.4.5.13-2", "ERASE RECORD with each wrong P1", "擦除记录：遍历错误的 P1",
     N_("A P1 of 00 gives 6A86 and writes nothing."), DF03_DATA_KEYS,
     SWEEP(SW_WRONG_P1P2, BOUNDED_PART(OP_ERASE_RECORD, DF03_EF05, P1, "00", "FE"))},
    {"5.4.5.13-3", "ERASE RECORD with each wrong P2", "擦除记录：遍历错误的 P2",
     N_("Each P2 but 04 gives 6A86 and writes nothing."), DF03_DATA_KEYS,
     SWEEP(SW_WRONG_P1P2, PART(OP_ERASE_RECORD, DF03_EF05, P2, "00-03 05-FF"))},
    {"5.4.5.13-4", "ERASE RECORD with each wrong Lc", "擦除记录：遍历错误的 Lc",
     N_("Each Lc but 04 gives 6700 and writes nothing."), DF03_DATA_KEYS,
     SWEEP(SW_WRONG_LENGTH, PART(OP_ERASE_RECORD, DF03_EF05, LC, "00-03 05-FF"))},
};

CLAUSE(erase_record_params, "5.4.5.13", N_("ERASE RECORD parameters"), "params", cases);
