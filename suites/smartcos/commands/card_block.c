/* The manual, 6.7. */
#include "groups.h"
#include "misuse.h"

static void block(struct terminal *t)
{
    if (sc_is_untried(t, SC_CRYPT_IS_F6) && !t->serves_many_cases) /* which may be full by now */
        sc_build(t, &(struct sc_layout){.keys = {{SC_CRYPT_KEY, .id = 1}}});
    sc_have_mf(t);
    struct sc_command read = sc_read_binary(SC_MF_SEALED_SFI, 0, 1);
    sc_expect_success(t, sc_card_block(t));
    for (int resets = 0; resets < 3; resets++) {
        sc_try(t, read);
        SC_EACH_SUBJECT (subject)
            sc_try(t, subject->make(t));
        sc_try(t, sc_create_mf(t, 0x0F, 0, sc_mf_name));
        sc_reset(t, resets ? RESET_COLD : RESET_WARM);
    }
}

static const struct test_case cases[] = {
    {"sc-6.7-1", "Blocking the card", "卡片锁定",
     N_("After CARD BLOCK all 29 commands give 6A81, also after a reset."), .harm = SPENDS_CARD,
     .run = block},
    EACH_REASON("sc-6.7-2", SC_CARD_BLOCK),
    EACH_PARAMETER("sc-6.7-3", SC_CARD_BLOCK),
};

SC_GROUP(sc_card_block_cases, "6.7", "CARD BLOCK", "commands");
