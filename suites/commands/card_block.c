/* Part 6, 5.4.3.3; part 4, 5.4.3. */
#include "bench.h"
#include "clauses.h"
#include "for_good.h"
#include "misuse.h"
#include "renewal.h"
#include "rights.h"

static bool key_works_under(const struct terminal *t, enum key key, enum df df)
{
    return key_with_id(&keys_of(t)->catalog, df, keys_of(t)->catalog.keys[key].id) == key;
}

/* Part 6, 5.4.3.1-9. The text does not say which STK makes the MAC there. */
static void block_under_lock(struct terminal *t, enum df df)
{
    struct command command = with_twist(card_block(), _("under a temporary lock"));
    struct command by_mf_key = command;
    by_mf_key.key = STK_MF;
    lock_application(t, df);
    authenticate(t, BK_MF);
    if (send_under_test(t, by_mf_key).sw == SW_OK) {
        note_reading(t, _("Under a locked application, CARD BLOCK takes a MAC under STK_MF"));
        return;
    }
    authenticate(t, BK_MF);
    expect_success(t, command);
    note_reading(t, _("Under a locked application, CARD BLOCK takes a MAC under that DF's STK"));
}

static void expect_block_from(struct terminal *t, enum df df)
{
    if (df == MF) {
        struct scene scene = scene_set(t, OP_CARD_BLOCK, MF);
        scene_enter(t, &scene);
        expect_success(t, scene.command);
    } else {
        block_under_lock(t, df);
    }
    expect_refusal(t, with_twist(select_df(df == MF ? DDF1 : MF), _("on a blocked card")),
                   ANY_ERROR);
    power_cycle(t);
    expect_refusal(t, with_twist(select_df(DDF1), _("on a blocked card, after a reset")),
                   ANY_ERROR);
}

/* A single card is blocked under a locked application, which is the harder of the two. */
static void block_blocks_card(struct terminal *t)
{
    unsigned applications = 0;
    FOR_EACH_DF (df, ledger_of(t)->cannot_unlock ? 0 : APPLICATIONS)
        if (!ledger_of(t)->unusable[df] && key_works_under(t, BK_MF, df))
            applications |= ONLY(df);
    if (!applications)
        trial_note(trial_of(t), _("CARD BLOCK was not tried under a locked application, as none "
                                  "is left in which BK_MF can authenticate"));
    if (permit_of(t)->restorable) {
        expect_block_from(t, MF);
        FOR_EACH_DF (df, applications) {
            reissue_card(t);
            expect_block_from(t, df);
        }
    } else {
        expect_block_from(t, applications ? next_member(applications, 0) : MF);
    }
    handover_of(t)->card_block_stands = !stopped(t);
}

static void expect_card_refuses_all(struct terminal *t, const char *when)
{
    static const struct record mark = {1, {MARK_IN_USE}};
    const struct command commands[] = {
        get_challenge(),
        external_authentication(keys_of(t), BK_MF, FIRST_KEY_VERSION),
        fresh_internal_authentication(t, FIRST_KEY_VERSION),
        card_block(),
        application_block(BLOCK_TEMPORARILY),
        application_block(BLOCK_FOR_GOOD),
        application_unblock(),
        read_binary(0, 1),
        read_record(1),
        update_binary(0, mark.bytes, mark.length),
        update_binary_with_mac(0, mark.bytes, mark.length),
        update_record(1, &mark),
        write_record(1),
        erase_record(1),
        select_df(MF),
        select_file(SELECT_BY_FID, NULL, 0),
        select_df(DDF1),
        select_df_by_name(DDF1),
        select_df_by_name(DF03),
        select_ef(DF03_EF05),
        with_p1(select_ef(DF03_ED01), SELECT_EF_BY_FID),
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        expect_refusal(t, with_challenge_if_given(commands[i], when), SW_NOT_SUPPORTED);
}

/* With one card and no restore, the block of item 1 serves here too. */
static void blocked_card_refuses_all(struct terminal *t)
{
    if (handover_of(t)->card_block_stands || (bench_of(t)->resumes && ledger_of(t)->unusable[MF])) {
        admit_to(t, MF);
    } else {
        struct scene scene = scene_set(t, OP_CARD_BLOCK, MF);
        scene_enter(t, &scene);
        require_success(t, scene.command);
    }
    admit_to(t, DF03);
    expect_card_refuses_all(t, _("on a blocked card"));
    power_cycle(t);
    expect_card_refuses_all(t, _("on a blocked card, after a reset"));
}

static void expect_no_right(struct terminal *t, const struct scene *scene, const char *when)
{
    expect_refusal(t, with_twist(scene->command, when), SW_NO_RIGHT);
    scene_expect_no_effect(t, scene);
}

/* Whether a global key works under the MF at all is for 5.4.4.2-3. */
static void with_other_rights(struct terminal *t, const struct scene *scene)
{
    scene_enter_with(t, scene, 0);
    FOR_EACH_KEY (key, PHOTO_KEYS)
        if (key_works_under(t, key, MF))
            try_key(t, key, FIRST_KEY_VERSION);
    expect_no_right(t, scene, _("with only the rights of other keys"));
}

/* Either STK may make the MAC there, so one of the two is wrong, and only a restore undoes that. */
static void with_lock_right(struct terminal *t, const struct scene *scene)
{
    struct command command = with_twist(scene->command, _("with only the rights of other keys"));
    if (!permit_of(t)->restorable)
        return;
    lock_application(t, DF03);
    FOR_EACH_KEY (key, KEY(STK_MF) | KEY(STK_DF03)) {
        command.key = key;
        authenticate(t, LK_DF03);
        expect_refusal(t, command, ANY_ERROR);
    }
    reissue_card(t);
}

/* The right is taken under each DF, and under the MF it goes by way of DDF1. */
static void with_right_from_elsewhere(struct terminal *t, const struct scene *scene)
{
    struct command ways[] = {select_df(MF), select_file(SELECT_BY_FID, NULL, 0)};
    ways[1].selects_df = MF;
    FOR_EACH_DF (df, ALL_DFS) {
        for (size_t i = 0; i < COUNT_OF(ways) && key_works_under(t, BK_MF, df); i++) {
            enter_df(t, df);
            bool has_right = try_key(t, BK_MF, FIRST_KEY_VERSION).sw == SW_OK;
            if (df == MF)
                require_success(t, select_df(DDF1));
            if (has_right && send_command(t, ways[i]).sw == SW_OK)
                expect_no_right(t, scene, _("with an authentication from before a change of DF"));
        }
    }
}

/* An authentication that the card wrongly takes is for 5.4.3.4 and 5.4.5.4 to fail. */
static void after_refusal_of(struct terminal *t, const struct scene *scene,
                             struct command authentication)
{
    scene_enter(t, scene); /* which fills the counter */
    scene_enter_with(t, scene, 0);
    if (send_command(t, authentication).sw != SW_OK)
        expect_no_right(t, scene, _("after a refused authentication"));
}

/* Only CARD BLOCK shows the right of BK_MF, so 5.4.4.2 cannot look at it without risk. */
static void without_its_right(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    void (*const resets[])(struct terminal * t) = {power_cycle, warm_reset};
    require_reset(t, RESET_COLD);
    require_reset(t, RESET_WARM);
    without_rights(t, scene, refusal);
    with_other_rights(t, scene);
    for (size_t i = 0; i < COUNT_OF(resets); i++) {
        scene_enter(t, scene);
        resets[i](t);
        enter_df(t, MF);
        expect_no_right(t, scene, _("with an authentication from before a reset"));
    }
    with_right_from_elsewhere(t, scene);
    struct command right = external_authentication(keys_of(t), BK_MF, FIRST_KEY_VERSION);
    for (size_t byte = 1; byte <= CRYPTOGRAM_LENGTH; byte++)
        after_refusal_of(t, scene, with_wrong_byte(right, byte));
    for (size_t way = 0; way < REFUSED_AUTHENTICATIONS; way++)
        after_refusal_of(t, scene, refused_authentication(t, BK_MF, way));
    with_lock_right(t, scene);
    scene_enter(t, scene);
}

/* Nothing sets the MF's count of wrong MACs back, so it gets only three. */
static void with_few_wrong_macs(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    try_instead(t, scene, with_wrong_byte(scene->command, 1), refusal);
    with_mac_under(t, scene, BK_MF, refusal);
    scene_enter(t, scene);
    expect_refusal_of(t, with_wrong_byte(scene->command, MAC_LENGTH), refusal);
    expect_refusal(
        t,
        with_twist(with_old_challenge(scene->command), _("with the challenge of that wrong MAC")),
        ANY_ERROR);
    scene_expect_no_effect(t, scene);
}

#define UNDER_THE_MF ROW(OP_CARD_BLOCK, ONLY(MF))

static const struct test_case cases[] = {
    {"5.4.3.3-1", "CARD BLOCK blocks", "卡片锁定生效",
     N_("A right CARD BLOCK gives 9000 and blocks the card, and the block outlasts a reset."),
     CARD_BLOCK_KEYS | LOCK_KEYS, SPENDS_CARD, .run = block_blocks_card},
    {"5.4.3.3-2", "A blocked card refuses all", "卡片锁定后拒绝所有命令",
     N_("A blocked card answers 6A81 to each of the 13 commands, before a reset and after."),
     CARD_BLOCK_KEYS, SPENDS_CARD, .run = blocked_card_refuses_all},
    {"5.4.3.3-3", "CARD BLOCK without authentication", "未认证时锁卡",
     N_("CARD BLOCK gives 6982 and the card works on, with no right, with other keys' rights, and "
        "once a reset or another DF has ended that of BK_MF."),
     CARD_BLOCK_KEYS | PHOTO_KEYS | DF03_LOCK_KEYS, ENDANGERS_CARD,
     MISUSE(without_its_right, SW_NO_RIGHT, UNDER_THE_MF)},
    {"5.4.3.3-4", "CARD BLOCK without a challenge", "无随机数时锁卡",
     N_("With no fresh challenge, CARD BLOCK gives 6984 and the card works on."), CARD_BLOCK_KEYS,
     ENDANGERS_CARD, MISUSE(without_challenge, SW_NO_CHALLENGE, UNDER_THE_MF)},
    {"5.4.3.3-5", "CARD BLOCK without a MAC", "不带 MAC 锁卡",
     N_("With no MAC, CARD BLOCK gives 6700 or 6987 and the card works on."), CARD_BLOCK_KEYS,
     ENDANGERS_CARD, MISUSE_EITHER(without_data, SW_WRONG_LENGTH, SW_MAC_MISSING, UNDER_THE_MF)},
    {"5.4.3.3-6", "CARD BLOCK with a wrong MAC", "以错误的 MAC 锁卡",
     N_("With one wrong bit in the first or last byte of the MAC, or a MAC under BK_MF, CARD BLOCK "
        "gives 6988 and uses its challenge up, and the card works on."),
     CARD_BLOCK_KEYS, ENDANGERS_CARD, MISUSE(with_few_wrong_macs, SW_MAC_WRONG, UNDER_THE_MF)},
};

CLAUSE(card_block_cases, "5.4.3.3", "CARD BLOCK", "commands", cases);
