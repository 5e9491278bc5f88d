/* Part 6, 5.4.3.2; part 4, 5.4.2. */
#include "clauses.h"
#include "for_good.h"
#include "misuse.h"
#include "structure.h"

/* Where the clean-up has failed to unlock an application, that one is tried, and no other locked.
 */
static void unblock_unlocks(struct terminal *t)
{
    FOR_EACH_DF (df, ledger_of(t)->cannot_unlock ? ledger_of(t)->locked_dfs : APPLICATIONS) {
        struct scene scene = scene_set(t, OP_UNBLOCK, df);
        scene_enter(t, &scene);
        expect_success(t, scene.command);
        expect_lock_state(t, df, APP_OPEN);
        power_cycle(t);
        expect_lock_state(t, df, APP_OPEN);
    }
}

static void unlocked_application_selects(struct terminal *t)
{
    FOR_EACH_DF (df, APPLICATIONS) {
        lock_application(t, df);
        unlock_application(t, df);
        expect_selection(t, df, SW_OK);
    }
}

/* Each file is read, and written with each command that fits it; of the visit files, only EE01. */
static void unlocked_files_work(struct terminal *t)
{
    FOR_EACH_DF (df, APPLICATIONS) {
        struct scene_list list;
        unlock_application(t, df);
        FOR_EACH_EF (file, dfs[df].files)
            contents_of(t, file);
        scenes_set_for_files(t, dfs[df].files, &list);
        lock_application(t, df);
        unlock_application(t, df);

        judge_flows(t, true);
        enter_df(t, df);
        for (const struct scene *scene = list.scenes; scene < list.scenes + list.count; scene++) {
            if (scene->file > DF03_EE01 && command_writes_a_file(&scene->command))
                continue;
            scene_enter(t, scene);
            scene_expect_success(t, scene);
        }
        judge_flows(t, false);
    }
}

static void expect_permanent_lock_stays(struct terminal *t, enum ef file)
{
    struct permanent_lock lock;
    lock_for_good(t, file, &lock);
    expect_locked_out(t, &lock, application_unblock());
    expect_file_commands_locked_out(t, &lock, true);
    expect_locked_for_good_alone(t, efs[file].df);
}

/* A locked DF cannot be entered again, so the APPLICATION UNBLOCK was sent with the lock. */
static void expect_shared_lock_stays(struct terminal *t, enum df df)
{
    trial_note(trial_of(t),
               _("To spare an application, the lock of %s from 5.4.3.1-11 served here too; its "
                 "APPLICATION UNBLOCK was refused in that case"),
               dfs[df].name);
    admit_to(t, df);
    expect_locked_for_good_alone(t, df);
    keep_out_of(t, df);
}

/* On one card, DF03 if that is left: 5.4.3.3-1 wants DF02, and 5.4.3.4-6 may have locked its keys.
 */
static void permanent_lock_stays(struct terminal *t)
{
    static const enum ef files[] = {DF02_EF05, DF03_EF05, DF01_EF05};
    if (permit_of(t)->restorable) {
        for (size_t i = 0; i < COUNT_OF(files); i++)
            expect_permanent_lock_stays(t, files[i]);
    } else if (handover_of(t)->stays_locked) {
        expect_shared_lock_stays(t, next_member(handover_of(t)->stays_locked, 0));
    } else if (!ledger_of(t)->unusable[DF03]) {
        expect_permanent_lock_stays(t, DF03_EF05);
    } else {
        struct permanent_lock lock;
        lock_for_good_by_lock_key(t, DF02, &lock);
        expect_locked_out(t, &lock, application_unblock());
        expect_locked_for_good_alone(t, DF02);
    }
}

static void open_application_is_not_unblocked(struct terminal *t)
{
    FOR_EACH_DF (df, APPLICATIONS) {
        struct scene open = scene_set(t, OP_BLOCK, df);
        try_instead(t, &open, with_twist(application_unblock(), _("with no lock")),
                    (struct refusal){SW_NOT_ALLOWED, 0});
    }
}

#define IN_EACH_APPLICATION ROW(OP_UNBLOCK, APPLICATIONS)

static const struct test_case cases[] = {
    {"5.4.3.2-1", "Unblock unlocks", "解锁生效",
     N_("A right APPLICATION UNBLOCK ends a temporary lock, and a reset does not bring it back."),
     LOCK_KEYS, .run = unblock_unlocks},
    {"5.4.3.2-2", "Select an unlocked application", "选择已解锁的应用",
     N_("SELECT of an application that was unlocked gives its FCI and 9000."), LOCK_KEYS,
     .run = unlocked_application_selects},
    {"5.4.3.2-3", "Files work after an unblock", "解锁后可正常读写",
     N_("After an unblock the application's files can be read and written again."),
     LOCK_KEYS | DF01_DATA_KEYS | DF02_DATA_KEYS | DF03_DATA_KEYS, .run = unlocked_files_work},
    {"5.4.3.2-4", "Unblock a permanent lock", "解锁已永久锁定的应用",
     N_("APPLICATION UNBLOCK of an application that is locked for good gives 9303, and the lock "
        "stays, on its files and after a reset."),
     LOCK_KEYS | DF01_DATA_KEYS | KEY(UK1_DF02) | DF03_DATA_KEYS, SPENDS_APPLICATION,
     .run = permanent_lock_stays},
    {"5.4.3.2-5", "Unblock with no lock", "解锁未锁定的应用",
     N_("APPLICATION UNBLOCK of an application that is not locked gives 6985."), LOCK_KEYS,
     .run = open_application_is_not_unblocked},
    {"5.4.3.2-6", "Unblock without authentication", "未认证时解锁",
     N_("Without the lock key's right, APPLICATION UNBLOCK gives 6982 and the lock stays."),
     LOCK_KEYS, MISUSE(without_rights, SW_NO_RIGHT, IN_EACH_APPLICATION)},
    {"5.4.3.2-7", "Unblock without a challenge", "无随机数时解锁",
     N_("With no fresh challenge, APPLICATION UNBLOCK gives 6984 and the lock stays."), LOCK_KEYS,
     MISUSE(without_challenge, SW_NO_CHALLENGE, IN_EACH_APPLICATION)},
    {"5.4.3.2-8", "Unblock without a MAC", "不带 MAC 解锁",
     N_("With no MAC, APPLICATION UNBLOCK gives 6700 or 6987 and the lock stays."), LOCK_KEYS,
     MISUSE_EITHER(without_data, SW_WRONG_LENGTH, SW_MAC_MISSING, IN_EACH_APPLICATION)},
    {"5.4.3.2-9", "Unblock with a wrong MAC", "以错误的 MAC 解锁",
     N_("With one wrong bit in any byte of the MAC, APPLICATION UNBLOCK gives 6988 and the lock "
        "stays."),
     LOCK_KEYS, MISUSE(with_wrong_mac, SW_MAC_WRONG, IN_EACH_APPLICATION)},
};

CLAUSE(application_unblock_cases, "5.4.3.2", "APPLICATION UNBLOCK", "commands", cases);
