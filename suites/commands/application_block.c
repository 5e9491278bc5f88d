/* Part 6, 5.4.3.1; part 4, 5.4.1. */
#include "clauses.h"
#include "for_good.h"
#include "lockout.h"
#include "renewal.h"
#include "structure.h"

static void block_locks(struct terminal *t)
{
    FOR_EACH_DF (df, APPLICATIONS) {
        struct scene scene = scene_set(t, OP_BLOCK, df);
        scene_enter(t, &scene);
        expect_success(t, scene.command);
        expect_lock_state(t, df, APP_LOCKED);
        power_cycle(t);
        expect_lock_state(t, df, APP_LOCKED);
        warm_reset(t);
        expect_lock_state(t, df, APP_LOCKED);
        unlock_application(t, df);
    }
}

static void locked_application_selects_with_warning(struct terminal *t)
{
    FOR_EACH_DF (df, APPLICATIONS) {
        lock_application(t, df);
        expect_selection(t, df, SW_FILE_INVALID);
        power_cycle(t);
        expect_selection(t, df, SW_FILE_INVALID);
        unlock_application(t, df);
    }
}

static void second_block_is_refused(struct terminal *t)
{
    FOR_EACH_DF (df, APPLICATIONS) {
        struct scene locked = scene_set(t, OP_UNBLOCK, df);
        try_instead(t, &locked,
                    with_twist(application_block(BLOCK_TEMPORARILY), _("under a temporary lock")),
                    (struct refusal){SW_NOT_ALLOWED, 0});
        unlock_application(t, df);
    }
}

static void lock_closes_files(struct terminal *t)
{
    FOR_EACH_DF (df, APPLICATIONS) {
        struct scene_list list;
        unlock_application(t, df);
        scenes_set_for_files(t, dfs[df].files, &list);
        lock_application(t, df);
        expect_scenes_locked_out(t, df, &list);
    }
}

static void expect_allowed_commands(struct terminal *t, enum df df)
{
    enter_df(t, df);
    struct command command = with_twist(get_challenge(), _("under a temporary lock"));
    struct response response = expect_success(t, command);
    expect_answer(t, response.length == CHALLENGE_LENGTH, &command, _("8 bytes"), &response);
    expect_internal_authentication(t, FIRST_KEY_VERSION);
    expect_success(t, external_authentication(keys_of(t), dfs[df].lock_key, FIRST_KEY_VERSION));
    expect_success(t, application_unblock());
}

/* The permanent block, which stays allowed too, is for item 10; CARD BLOCK would end the card. */
static void lock_leaves_few_commands(struct terminal *t)
{
    const unsigned one_of_each_kind =
        ONLY(DF01_EF05) | ONLY(DF02_EF06) | ONLY(DF02_EF07) | ONLY(DF03_EF05) | ONLY(DF03_EE01);
    FOR_EACH_DF (df, APPLICATIONS) {
        struct scene_list list;
        unlock_application(t, df);
        scenes_set_for_files(t, dfs[df].files & one_of_each_kind, &list);
        lock_application(t, df);
        expect_allowed_commands(t, df);
        lock_application(t, df);
        expect_scenes_locked_out(t, df, &list);
    }
}

/* The temporary lock must not stand in for the key or the MAC. */
static void turn_lock_permanent(struct terminal *t, enum df df)
{
    struct command block =
        with_twist(application_block(BLOCK_FOR_GOOD), _("under a temporary lock"));
    lock_application(t, df);
    enter_df(t, df);
    expect_refusal(t, with_twist(block, _("with no authentication")), ANY_ERROR);
    authenticate(t, dfs[df].lock_key);
    expect_refusal(t, with_wrong_byte(block, 1), ANY_ERROR);
    expect_lock_state(t, df, APP_LOCKED);
    authenticate(t, dfs[df].lock_key);
    expect_success(t, block);
}

static void temporary_lock_turns_permanent(struct terminal *t)
{
    FOR_EACH_DF (df, permit_of(t)->restorable ? APPLICATIONS : ONLY(DF01)) {
        turn_lock_permanent(t, df);
        expect_locked_for_good_alone(t, df);
        FOR_EACH_DF (other, APPLICATIONS & ~ledger_of(t)->locked_dfs) {
            if (ledger_of(t)->unusable[other])
                continue;
            lock_application(t, other);
            unlock_application(t, other);
            expect_lock_state(t, df, APP_LOCKED_FOR_GOOD);
        }
    }
}

/* SELECT comes last, as it may leave the DF. */
static void expect_other_commands_locked_out(struct terminal *t, const struct permanent_lock *lock)
{
    enum df df = efs[lock->file].df;
    const struct command commands[] = {
        fresh_internal_authentication(t, FIRST_KEY_VERSION),
        application_block(BLOCK_TEMPORARILY),
        application_block(BLOCK_FOR_GOOD),
        application_unblock(),
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        expect_locked_out(t, lock, commands[i]);
    FOR_EACH_EF (file, dfs[df].files) {
        expect_locked_out(t, lock, select_ef(file));
        expect_locked_out(t, lock, with_p1(select_ef(file), SELECT_EF_BY_FID));
    }
    expect_locked_out(t, lock, select_df_by_name(df));
    power_cycle(t);
    enter_df(t, DDF1);
    expect_refusal(t, with_twist(select_df_by_name(df), _("locked for good, after a reset")),
                   SW_LOCKED_FOR_GOOD);
    expect_success(t, with_twist(select_df(MF), _("after that of a locked application")));
    expect_locked_for_good_alone(t, df);
}

static void expect_permanent_lock_refuses(struct terminal *t, enum ef file, bool every_command)
{
    struct permanent_lock lock;
    lock_for_good(t, file, &lock);
    expect_file_commands_locked_out(t, &lock, true);
    if (!every_command)
        return;
    if (ef_is(file, BINARY_FILES))
        expect_file_commands_locked_out(t, &lock, false);
    expect_other_commands_locked_out(t, &lock);
}

/* A lock shows one EF only. So each issue of the card serves one file of each application, and a
 * single card serves one file. */
static void permanent_lock_refuses_all(struct terminal *t)
{
    const unsigned first_files = ONLY(DF01_EF07) | ONLY(DF02_EF07) | ONLY(DF03_EE01);
    expect_permanent_lock_refuses(t, DF03_EE01, true);
    if (!permit_of(t)->restorable) {
        handover_of(t)->stays_locked = stopped(t) ? 0 : ONLY(DF03);
        return;
    }
    FOR_EACH_EF (file, first_files & ~ONLY(DF03_EE01))
        expect_permanent_lock_refuses(t, file, true);
    for (unsigned left = ALL_FILES & ~dfs[DDF1].files & ~first_files; left && !stopped(t);) {
        reissue_card(t);
        FOR_EACH_DF (df, APPLICATIONS) {
            enum ef file = next_member(left & dfs[df].files, 0);
            if (file >= EF_COUNT)
                continue;
            expect_permanent_lock_refuses(t, file, false);
            left &= ~ONLY(file);
        }
    }
}

#define IN_EACH_APPLICATION ROW(OP_BLOCK, APPLICATIONS), ROW(OP_BLOCK_FOR_GOOD, APPLICATIONS)

static const struct test_case cases[] = {
    {"5.4.3.1-1", "Block without authentication", "未认证时锁定应用",
     N_("Without the lock key's right, APPLICATION BLOCK gives 6982 and locks nothing."), LOCK_KEYS,
     MISUSE(without_rights, SW_NO_RIGHT, IN_EACH_APPLICATION)},
    {"5.4.3.1-2", "Block without a challenge", "无随机数时锁定应用",
     N_("With no fresh challenge, APPLICATION BLOCK gives 6984 and locks nothing."), LOCK_KEYS,
     MISUSE(without_challenge, SW_NO_CHALLENGE, IN_EACH_APPLICATION)},
    {"5.4.3.1-3", "Block without a MAC", "不带 MAC 锁定应用",
     N_("With no MAC, APPLICATION BLOCK gives 6700 or 6987 and locks nothing."), LOCK_KEYS,
     MISUSE_EITHER(without_data, SW_WRONG_LENGTH, SW_MAC_MISSING, IN_EACH_APPLICATION)},
    {"5.4.3.1-4", "Block with a wrong MAC", "以错误的 MAC 锁定应用",
     N_("With one wrong bit in any byte of the MAC, APPLICATION BLOCK gives 6988 and locks "
        "nothing."),
     LOCK_KEYS, MISUSE(with_wrong_mac, SW_MAC_WRONG, IN_EACH_APPLICATION)},
    {"5.4.3.1-5", "A temporary block locks", "临时锁定生效",
     N_("A right APPLICATION BLOCK locks the application, and the lock outlasts a reset."),
     LOCK_KEYS, .run = block_locks},
    {"5.4.3.1-6", "Select a locked application", "选择已临时锁定的应用",
     N_("SELECT of a temporarily locked application gives its FCI and 6283."), LOCK_KEYS,
     .run = locked_application_selects_with_warning},
    {"5.4.3.1-7", "Block a locked application", "重复临时锁定",
     N_("A temporary block of a temporarily locked application gives 6985, and the lock stays as "
        "it is."),
     LOCK_KEYS, .run = second_block_is_refused},
    {"5.4.3.1-8", "A lock closes the files", "锁定后文件不可访问",
     N_("No file of a locked application can be read or written, even with the rights to it."),
     LOCK_KEYS | DF01_DATA_KEYS | DF02_DATA_KEYS | DF03_DATA_KEYS, .run = lock_closes_files},
    {"5.4.3.1-9", "A lock leaves few commands", "锁定后仅少数命令可用",
     N_("Under a lock, GET CHALLENGE, both authentications and APPLICATION UNBLOCK work, and none "
        "of the six file commands does."),
     LOCK_KEYS | DF01_DATA_KEYS | CYCLIC_KEYS | KEY(UK2_DF02) | DF03_DATA_KEYS | KEY(IRK_DDF1),
     .run = lock_leaves_few_commands},
    {"5.4.3.1-10", "Make a temporary lock permanent", "临时锁定转为永久锁定",
     N_("A permanent block of a temporarily locked application gives 9000, and locks it, and no "
        "other, for good."),
     LOCK_KEYS, SPENDS_APPLICATION, .run = temporary_lock_turns_permanent},
    {"5.4.3.1-11", "A permanent lock refuses all", "永久锁定后拒绝一切操作",
     N_("An application that is locked for good answers 9303 to each command and to its SELECT "
        "after a reset; the rest of the card works."),
     LOCK_KEYS | DF01_DATA_KEYS | DF02_DATA_KEYS | DF03_DATA_KEYS, SPENDS_APPLICATION,
     .run = permanent_lock_refuses_all},
};

CLAUSE(application_block_cases, "5.4.3.1", "APPLICATION BLOCK", "commands", cases);
