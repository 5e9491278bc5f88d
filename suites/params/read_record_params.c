/* Part 6, 5.4.5.8. */
#include "clauses.h"
#include "sweep.h"

static const struct test_case cases[] = {
    {"5.4.5.8-1", "READ RECORD with each wrong CLA", "读记录：遍历错误的 CLA",
     N_("Each class from 01 to FE gives 6E00 and no data."),
     SWEEP(SW_WRONG_CLA, PART(OP_READ_RECORD, DDF1_EF05, CLA, "01-FE"),
           PART(OP_READ_RECORD_BY_TAG, DDF1_EF05, CLA, "01 04 0C 80 84 FE"))},
    {"5.4.5.8-2", "READ RECORD with each wrong P1", "读记录：遍历错误的 P1",
     N_("A P1 of 00 or FF gives 6A86 and no data."),
     SWEEP(SW_WRONG_P1P2, BOUNDED_PART(OP_READ_RECORD, DDF1_EF05, P1, "00 FF", "01 FE"),
           BOUNDED_PART(OP_READ_RECORD_BY_TAG, DDF1_EF05, P1, "00 FF", "01 FE"))},
    {"5.4.5.8-3", "READ RECORD with each wrong P2", "读记录：遍历错误的 P2",
     N_("Each P2 but 00 and 04 gives 6A86 and no data."),
     SWEEP(SW_WRONG_P1P2, BOUNDED_PART(OP_READ_RECORD, DDF1_EF05, P2, "01-03 05-FF", "00 04"))},
};

CLAUSE(read_record_params, "5.4.5.8", N_("READ RECORD parameters"), "params", cases);
