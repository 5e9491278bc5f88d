/* Part 6, 5.4.5.9. */
#include "clauses.h"
#include "sweep.h"

static const struct test_case cases[] = {
    {"5.4.5.9-1", "SELECT with each wrong CLA", "选择文件：遍历错误的 CLA",
     N_("Each class from 01 to FE gives 6E00, and the current file stays."),
     SWEEP(SW_WRONG_CLA, PART(OP_SELECT_BY_FID, DDF1, CLA, "01-FE"),
           PART(OP_SELECT_BY_NAME, DDF1, CLA, "01-FE"))},
    {"5.4.5.9-2", "SELECT with each wrong P1", "选择文件：遍历错误的 P1",
     N_("Each P1 but 00, 02 and 04 gives 6A86, and the current file stays."),
     SWEEP(SW_WRONG_P1P2, BOUNDED_PART(OP_SELECT_BY_FID, DDF1, P1, "01 03 05-FF", "00 02"),
           BOUNDED_PART(OP_SELECT_BY_NAME, DDF1, P1, "01 03 05-0C 14 24 44 84 FF", "04"))},
    {"5.4.5.9-3", "SELECT with each wrong P2", "选择文件：遍历错误的 P2",
     N_("Each P2 but 00 and 02 gives 6A86, and the current file stays."),
     SWEEP(SW_WRONG_P1P2, PART(OP_SELECT_BY_FID, DDF1, P2, "01 03-FF"),
           PART(OP_SELECT_EF_BY_FID, DDF1, P2, "01 03 04 08 0C FF"),
           BOUNDED_PART(OP_SELECT_BY_NAME, DDF1, P2, "01 03-FF", "00 02"))},
    {"5.4.5.9-4", "SELECT with each wrong Lc", "选择文件：遍历错误的 Lc",
     N_("By FID each Lc but 00 and 02, and by name each Lc outside 05 to 10, gives 6700, and the "
        "current file stays."),
     SWEEP(SW_WRONG_LENGTH, BOUNDED_PART(OP_SELECT_BY_FID, DDF1, LC, "01 03-FF", "00 02"),
           BOUNDED_PART(OP_SELECT_EF_BY_FID, DDF1, LC, "01 03-FF", "02"),
           BOUNDED_PART(OP_SELECT_BY_NAME, DDF1, LC, "00-04 11-FF", "05 10"))},
};

CLAUSE(select_params, "5.4.5.9", N_("SELECT parameters"), "params", cases);
