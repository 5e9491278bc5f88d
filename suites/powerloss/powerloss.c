/* Part 6, 5.4.6. docs/power-loss.md has the method. */
#include "clauses.h"
#include "subject.h"

enum { MOST_FORMS = 2 };

static void cut_each_form(struct terminal *t, const void *row)
{
    const struct cut_form *forms = row;
    struct cut_target targets[MOST_FORMS];
    struct subject subject;
    size_t count = 0;
    for (; count < MOST_FORMS && forms[count].name; count++)
        targets[count] = (struct cut_target){.name = forms[count].name, .row = &forms[count]};
    cut_each(&(struct cutter){&health_cut_operations, t, &subject, bench_of(t), trial_of(t)},
             targets, count);
}

#define CUT(...)                                  \
    .needs_cuts = true, .run_row = cut_each_form, \
    .row = (const struct cut_form[MOST_FORMS])ROW(__VA_ARGS__)
#define FORM(name, operation, place) ROW(name, operation, place, 0)
/* Damage to a neighbour shows against one of the two marks. */
#define IN_BOTH_INDEXES(in_ef05, in_ef06, operation) \
    ROW(in_ef05, operation, DF03_EF05, MARK_IN_USE), ROW(in_ef06, operation, DF03_EF06, MARK_FREE)

static const struct test_case cases[] = {
    {"5.4.6.1", "Power loss in APPLICATION BLOCK", "应用锁定时断电",
     N_("After a cut the application is wholly open or wholly locked, the other locks are as "
        "before, and the card works."),
     LOCK_KEYS, CUT(FORM("APPLICATION BLOCK", OP_BLOCK, DF01))},
    {"5.4.6.2", "Power loss in APPLICATION UNBLOCK", "应用解锁时断电",
     N_("After a cut the application is wholly locked or wholly open, the other locks are as "
        "before, and the card works."),
     LOCK_KEYS, CUT(FORM("APPLICATION UNBLOCK", OP_UNBLOCK, DF02))},
    {"5.4.6.3", "Power loss in UPDATE BINARY", "更新二进制时断电",
     N_("After a cut the bytes are all old or all new, and new if the card had answered; the rest "
        "of the file and the locks are as before."),
     LOCK_KEYS | VISIT_KEYS,
     CUT(FORM(N_("UPDATE BINARY in plain"), OP_UPDATE_BINARY, DF03_EE01),
         FORM(N_("UPDATE BINARY with a MAC"), OP_UPDATE_BINARY_WITH_MAC, DF03_EE02))},
    {"5.4.6.4", "Power loss in UPDATE RECORD", "更新记录时断电",
     N_("After a cut the record is wholly old or wholly new, and new if the card had answered; the "
        "other records and the locks are as before."),
     LOCK_KEYS | DF01_DATA_KEYS | CYCLIC_KEYS,
     CUT(FORM(N_("UPDATE RECORD of a variable record"), OP_UPDATE_RECORD, DF01_EF05),
         FORM(N_("UPDATE RECORD of a cyclic file"), OP_UPDATE_RECORD, DF02_EF07))},
    {"5.4.6.5", "Power loss in WRITE RECORD", "写记录时断电",
     N_("After a cut the mark is FF or 00, and 00 if the card had answered; the other marks and "
        "the locks are as before."),
     LOCK_KEYS | DF03_DATA_KEYS,
     CUT(IN_BOTH_INDEXES(N_("WRITE RECORD in DF03/EF05"), N_("WRITE RECORD in DF03/EF06"),
                         OP_WRITE_RECORD))},
    {"5.4.6.6", "Power loss in ERASE RECORD", "擦除记录时断电",
     N_("After a cut the mark is 00 or FF, and FF if the card had answered; the other marks and "
        "the locks are as before."),
     LOCK_KEYS | DF03_DATA_KEYS,
     CUT(IN_BOTH_INDEXES(N_("ERASE RECORD in DF03/EF05"), N_("ERASE RECORD in DF03/EF06"),
                         OP_ERASE_RECORD))},
};

CLAUSE(power_loss, "5.4.6", N_("Power loss"), "powerloss", cases);
