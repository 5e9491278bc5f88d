/* Part 6, 5.4.5.2. */
#include "clauses.h"
#include "sweep.h"

static const struct test_case cases[] = {
    {"5.4.5.2-1", "APPLICATION UNBLOCK with each wrong CLA", "应用解锁：遍历错误的 CLA",
     N_("Each class from 00 to FE but 84 gives 6E00, and the lock stays."), DF01_LOCK_KEYS,
     SWEEP(SW_WRONG_CLA, PART(OP_UNBLOCK, DF01, CLA, "00-83 85-FE"))},
    {"5.4.5.2-2", "APPLICATION UNBLOCK with each wrong P1", "应用解锁：遍历错误的 P1",
     N_("Each P1 but 00 gives 6A86, and the lock stays."), DF01_LOCK_KEYS,
     SWEEP(SW_WRONG_P1P2, PART(OP_UNBLOCK, DF01, P1, "01-FF"))},
    {"5.4.5.2-3", "APPLICATION UNBLOCK with each wrong P2", "应用解锁：遍历错误的 P2",
     N_("Each P2 but 00 gives 6A86, and the lock stays."), DF01_LOCK_KEYS,
     SWEEP(SW_WRONG_P1P2, PART(OP_UNBLOCK, DF01, P2, "01-FF"))},
    {"5.4.5.2-4", "APPLICATION UNBLOCK with each wrong Lc", "应用解锁：遍历错误的 Lc",
     N_("Each Lc but 04 gives 6700, and the lock stays."), LOCK_KEYS,
     SWEEP(SW_WRONG_LENGTH, PART(OP_UNBLOCK, DF01, LC, "00-03 05-FF"),
           PART(OP_UNBLOCK, DF02, LC, "03 05 08"), PART(OP_UNBLOCK, DF03, LC, "03 05 08"))},
};

CLAUSE(application_unblock_params, "5.4.5.2", N_("APPLICATION UNBLOCK parameters"), "params",
       cases);
