/* Part 6, 5.4.5.11. */
#include "clauses.h"
#include "sweep.h"

static const struct test_case cases[] = {
    {"5.4.5.11-1", "UPDATE RECORD with each wrong CLA", "更新记录：遍历错误的 CLA",
     N_("Each class from 01 to FE but 04 gives 6E00 and writes nothing."),
     DF01_DATA_KEYS | CYCLIC_KEYS,
     SWEEP(SW_WRONG_CLA, PART(OP_UPDATE_RECORD, DF01_EF07, CLA, "01-03 05-FE"),
           PART(OP_UPDATE_RECORD, DF02_EF07, CLA, "01 0C 14 80 84 FE"))},
    {"5.4.5.11-2", "UPDATE RECORD with each wrong P1", "更新记录：遍历错误的 P1",
     N_("With P2 03 each P1 but 00, and with P2 04 a P1 of 00, gives 6A86 and writes nothing."),
     DF01_DATA_KEYS | CYCLIC_KEYS,
     SWEEP(SW_WRONG_P1P2, PART(OP_UPDATE_RECORD, DF02_EF07, P1, "01-FF"),
           BOUNDED_PART(OP_UPDATE_RECORD, DF01_EF07, P1, "00", "01 FE"))},
    {"5.4.5.11-3", "UPDATE RECORD with each wrong P2", "更新记录：遍历错误的 P2",
     N_("Each P2 but 03 and 04 gives 6A86 and writes nothing."), DF01_DATA_KEYS | CYCLIC_KEYS,
     SWEEP(SW_WRONG_P1P2, PART(OP_UPDATE_RECORD, DF01_EF07, P2, "00-02 05-FF"),
           PART(OP_UPDATE_RECORD, DF02_EF07, P2, "00-02 05-FF"))},
};

CLAUSE(update_record_params, "5.4.5.11", N_("UPDATE RECORD parameters"), "params", cases);
