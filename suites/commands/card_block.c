/* Part 6, 5.4.3.3; part 4, 5.4.3. */
#include "bench.h"
#include "clauses.h"
#include "for_good.h"
#include "misuse.h"

static void block_blocks_card(struct terminal *t)
{
    struct scene scene = scene_set(t, OP_CARD_BLOCK, MF);
    scene_enter(t, &scene);
    expect_success(t, scene.command);
    expect_refusal(t, with_twist(select_df(DDF1), "on a blocked card"), ANY_ERROR);
    power_cycle(t);
    expect_refusal(t, with_twist(select_df(DDF1), "on a blocked card, after a reset"), ANY_ERROR);
    t->blocked_for_case = !stopped(t);
}

static void expect_card_refuses_all(struct terminal *t, const char *when)
{
    const struct command commands[] = {
        get_challenge(), external_authentication(t->keys, BK_MF, FIRST_KEY_VERSION),
        card_block(),    select_df(MF),
        select_df(DDF1), select_df_by_name(DDF1),
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        expect_refusal(t, with_challenge_if_given(commands[i], when), SW_NOT_SUPPORTED);
    expect_commands_refused(t, SW_NOT_SUPPORTED, when);
}

/* With one card and no restore, the block of item 1 serves here too. */
static void blocked_card_refuses_all(struct terminal *t)
{
    if (t->blocked_for_case || (t->bench->resumes && t->unusable[MF])) {
        t->unusable[MF] = t->unusable[DF03] = NULL;
    } else {
        struct scene scene = scene_set(t, OP_CARD_BLOCK, MF);
        scene_enter(t, &scene);
        require_success(t, scene.command);
        t->unusable[DF03] = NULL;
    }
    expect_card_refuses_all(t, "on a blocked card");
    power_cycle(t);
    expect_card_refuses_all(t, "on a blocked card, after a reset");
}

#define UNDER_THE_MF ROW(OP_CARD_BLOCK, ONLY(MF))

static const struct test_case cases[] = {
    {"5.4.3.3-1", "CARD BLOCK blocks", "卡片锁定生效",
     "A right CARD BLOCK gives 9000 and blocks the card, and the block outlasts a reset.",
     CARD_BLOCK_KEYS, SPENDS_CARD, .run = block_blocks_card},
    {"5.4.3.3-2", "A blocked card refuses all", "卡片锁定后拒绝所有命令",
     "A blocked card answers 6A81 to each of the 13 commands, before a reset and after.",
     CARD_BLOCK_KEYS, SPENDS_CARD, .run = blocked_card_refuses_all},
    {"5.4.3.3-3", "CARD BLOCK without authentication", "未认证时锁卡",
     "Without the right of BK_MF, CARD BLOCK gives 6982 and the card works on.", CARD_BLOCK_KEYS,
     ENDANGERS_CARD, MISUSE(without_rights, SW_NO_RIGHT, UNDER_THE_MF)},
    {"5.4.3.3-4", "CARD BLOCK without a challenge", "无随机数时锁卡",
     "With no fresh challenge, CARD BLOCK gives 6984 and the card works on.", CARD_BLOCK_KEYS,
     ENDANGERS_CARD, MISUSE(without_challenge, SW_NO_CHALLENGE, UNDER_THE_MF)},
    {"5.4.3.3-5", "CARD BLOCK without a MAC", "不带 MAC 锁卡",
     "With no MAC, CARD BLOCK gives 6700 or 6987 and the card works on.", CARD_BLOCK_KEYS,
     ENDANGERS_CARD, MISUSE_EITHER(without_data, SW_WRONG_LENGTH, SW_MAC_MISSING, UNDER_THE_MF)},
    {"5.4.3.3-6", "CARD BLOCK with a wrong MAC", "以错误的 MAC 锁卡",
     "With one wrong bit in the first or last byte of the MAC, CARD BLOCK gives 6988 and the card "
     "works on.",
     CARD_BLOCK_KEYS, ENDANGERS_CARD, MISUSE(with_wrong_mac, SW_MAC_WRONG, UNDER_THE_MF)},
};

CLAUSE(card_block_cases, "5.4.3.3", "CARD BLOCK", "commands", cases);
