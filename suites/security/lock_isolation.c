/* Part 6, 5.4.4.4. */
#include "clauses.h"
#include "lockout.h"
#include "rights.h"

static void expect_others_work(struct terminal *t, const struct right_probes probes[DF_COUNT],
                               enum df changed, struct phrase when)
{
    judge_flows(t, true);
    FOR_EACH_DF (df, DFS_WITH_FILES & ~ONLY(changed)) {
        expect_lock_state(t, df, APP_OPEN);
        authenticate_with_all(t, probes[df].keys);
        expect_rights(t, &probes[df], true, when.text);
    }
    judge_flows(t, false);
}

static void expect_mac_lock_stays(struct terminal *t, struct scene scene)
{
    send_wrong_macs(t, &scene, MAC_ERRORS_THAT_LOCK);
    FOR_EACH_DF (df, DFS_WITH_FILES & ~ONLY(scene.df))
        expect_lock_state(t, df, APP_OPEN);
    unlock_application(t, scene.df);
}

static void lock_stays_in_its_application(struct terminal *t)
{
    struct right_probes probes[DF_COUNT];
    FOR_EACH_DF (df, DFS_WITH_FILES)
        probes[df] = right_probes_for(t, df);
    FOR_EACH_DF (df, APPLICATIONS) {
        lock_application(t, df);
        expect_others_work(t, probes, df, phrase_of(_("after %s was locked"), dfs[df].name));
        unlock_application(t, df);
    }
    send_wrong_macs(t, &probes[DF01].scenes[1], MAC_ERRORS_THAT_LOCK);
    expect_others_work(t, probes, DF01,
                       phrase_of(_("after %s was sent five wrong MACs"), dfs[DF01].name));
    unlock_application(t, DF01);
    expect_mac_lock_stays(t, scene_set(t, OP_UPDATE_RECORD, DF02_EF06));
    expect_mac_lock_stays(t, scene_set(t, OP_UPDATE_BINARY_WITH_MAC, DF03_EE01));
}

/* Once with the others locked, and once with them open. */
static void unlock_stays_in_its_application(struct terminal *t)
{
    FOR_EACH_DF (df, APPLICATIONS) {
        FOR_EACH_DF (each, APPLICATIONS)
            lock_application(t, each);
        unlock_application(t, df);
        FOR_EACH_DF (other, APPLICATIONS & ~ONLY(df))
            expect_lock_state(t, other, APP_LOCKED);
    }
    FOR_EACH_DF (df, APPLICATIONS) {
        lock_application(t, df);
        FOR_EACH_DF (other, APPLICATIONS & ~ONLY(df))
            unlock_application(t, other);
        unlock_application(t, df);
        FOR_EACH_DF (other, DFS_WITH_FILES & ~ONLY(df))
            expect_lock_state(t, other, APP_OPEN);
    }
}

static const struct test_case cases[] = {
    {"5.4.4.4-1", "A lock stays in its application", "锁定不影响其他应用",
     N_("While one application is locked, by command or by wrong MACs, DDF1 and the others can be "
        "selected, read and written."),
     LOCK_KEYS | PROBE_KEYS | KEY(UK2_DF02), .run = lock_stays_in_its_application},
    {"5.4.4.4-2", "An unblock stays in its application", "解锁不影响其他应用",
     N_("When one application is unlocked, the others stay locked or open as they were."),
     LOCK_KEYS, .run = unlock_stays_in_its_application},
};

CLAUSE(lock_isolation, "5.4.4.4", N_("Locks and other applications"), "security", cases);
