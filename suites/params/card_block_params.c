/* Part 6, 5.4.5.3. */
#include "clauses.h"
#include "sweep.h"

static const struct test_case cases[] = {
    {"5.4.5.3-1", "CARD BLOCK with each wrong CLA", "卡片锁定：遍历错误的 CLA",
     N_("Each class from 00 to FE but 84 gives 6E00, and the card works on."), CARD_BLOCK_KEYS,
     ENDANGERS_CARD, SWEEP(SW_WRONG_CLA, PART(OP_CARD_BLOCK, MF, CLA, "00-83 85-FE"))},
    {"5.4.5.3-2", "CARD BLOCK with each wrong P1", "卡片锁定：遍历错误的 P1",
     N_("Each P1 but 00 gives 6A86, and the card works on."), CARD_BLOCK_KEYS, ENDANGERS_CARD,
     SWEEP(SW_WRONG_P1P2, PART(OP_CARD_BLOCK, MF, P1, "01-FF"))},
    {"5.4.5.3-3", "CARD BLOCK with each wrong P2", "卡片锁定：遍历错误的 P2",
     N_("Each P2 but 00 gives 6A86, and the card works on."), CARD_BLOCK_KEYS, ENDANGERS_CARD,
     SWEEP(SW_WRONG_P1P2, PART(OP_CARD_BLOCK, MF, P2, "01-FF"))},
    {"5.4.5.3-4", "CARD BLOCK with each wrong Lc", "卡片锁定：遍历错误的 Lc",
     N_("Each Lc but 04 gives 6700, and the card works on."), CARD_BLOCK_KEYS, ENDANGERS_CARD,
     SWEEP(SW_WRONG_LENGTH, PART(OP_CARD_BLOCK, MF, LC, "00-03 05-FF"))},
};

CLAUSE(card_block_params, "5.4.5.3", N_("CARD BLOCK parameters"), "params", cases);
