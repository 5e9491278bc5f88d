/* Part 6, 5.4.6. docs/power-loss.md has the method. */
#include "bench.h"
#include "clauses.h"
#include "cutting.h"

enum { MOST_FORMS = 2 };

static void cut_form(struct terminal *t, const struct cut_form *form, unsigned number)
{
    struct cut_record *record = outcome_add_cuts(&trial_of(t)->outcome, _(form->name));
    struct subject subject;
    subject_begin(t, &subject, form);
    if (bench_of(t)->rig->cuts_by_hand)
        cut_by_hand(t, &subject, record);
    else
        cut_by_rig(t, &subject, number, record);
    subject_end(t, &subject);
    trial_note(trial_of(t),
               P_("%s: %zu cut, %zu of them with a second cut in the recovery; %zu left the old "
                  "state and %zu the new",
                  "%s: %zu cuts, %zu of them with a second cut in the recovery; %zu left the old "
                  "state and %zu the new",
                  record->cuts),
               _(form->name), record->cuts, record->recovery_cuts, record->left_old,
               record->left_new);
}

/* A form that no cut landed in was not tested, whatever the others showed. */
static void skip_unless_all_were_cut(struct terminal *t)
{
    const struct outcome *outcome = &trial_of(t)->outcome;
    const struct rig *rig = bench_of(t)->rig;
    for (size_t i = 0; i < outcome->cut_count; i++) {
        if (outcome->cuts[i].cuts > 0)
            continue;
        if (rig->unattended)
            trial_skip(trial_of(t), _("no cut landed inside a command, as nobody pulled the card; "
                                      "run it again with an operator"));
        else
            trial_skip(trial_of(t),
                       rig->cuts_by_hand ? _("no cut landed inside %s; run it again")
                                         : _("no cut landed inside %s; the rig must cut sooner"),
                       outcome->cuts[i].form);
    }
    if (bench_of(t)->only_cut.form)
        trial_skip(trial_of(t), _("--cut tried one cut at most, and the card came through; leave "
                                  "it out to try them all"));
}

static void cut_each_form(struct terminal *t, const void *row)
{
    const struct cut_form *forms = row;
    unsigned only = bench_of(t)->only_cut.form;
    for (unsigned number = 1; number <= MOST_FORMS && forms[number - 1].name && !stopped(t);
         number++)
        if (!only || only == number)
            cut_form(t, &forms[number - 1], number);
    skip_unless_all_were_cut(t);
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
