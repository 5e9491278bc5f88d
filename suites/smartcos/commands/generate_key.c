/* The manual, 6.3. */
#include "groups.h"
#include "misuse.h"
#include "probes.h"

enum { GENERATED = 0, BOTH_TYPES_ID = 3 };

static const struct sc_layout layout = {.keys = {{SC_CRYPT_KEY, .id = 9},
                                                 {SC_SAM_KEY, .id = 1},
                                                 {SC_EXTERNAL_KEY, 2, .next_state = 3, .limit = 1},
                                                 {SC_EXTERNAL_KEY, .id = BOTH_TYPES_ID},
                                                 {SC_SAM_KEY, .id = BOTH_TYPES_ID},
                                                 SC_MASTER_KEY}};

static void generate_each(struct terminal *t)
{
    sc_build(t, &layout);
    struct sc_command wrong = sc_with_wrong_byte(sc_external_authentication(t, SC_MASTER_ID), 1);
    sc_send(t, wrong);
    for (unsigned id = SC_MASTER_ID; id <= BOTH_TYPES_ID; id++) {
        for (enum sc_crypt_use use = SC_ENCIPHER; use <= SC_MAKE_MAC_FROM_START; use++) {
            for (int is_session_key = 0; is_session_key < 2; is_session_key++) {
                sc_expect_success(t, sc_generate_key(t, id, is_session_key));
                sc_expect_success(t, sc_crypt(t, use, GENERATED, 11));
            }
        }
        sc_expect_success(t, sc_generate_key(t, id, false));
        sc_expect_success(t, sc_crypt(t, SC_MAKE_MAC, 9, 3)); /* a named key stays itself */
        sc_glance(t);
    }
    sc_send(t, wrong); /* to use a key is not to refill it */
}

static void replace_and_forget(struct terminal *t)
{
    sc_build(t, &layout);
    sc_come_back(t, RESET_COLD);
    sc_expect_refusal(t, sc_crypt(t, SC_MAKE_MAC, GENERATED, 4), SC_ANY_ERROR);
    for (enum reset_kind kind = RESET_COLD; kind <= RESET_WARM; kind++) {
        sc_expect_success(t, sc_generate_key(t, 1, kind == RESET_COLD));
        sc_expect_success(t, sc_generate_key(t, 2, kind != RESET_COLD));
        sc_expect_success(t, sc_crypt(t, SC_ENCIPHER, GENERATED, 4));
        sc_try(t, sc_crypt(t, SC_ENCIPHER, GENERATED, 4));
        sc_expect_success(t, sc_generate_key(t, 1, true));
        uint16_t fid = sc_here(sc_world(t))->fid;
        sc_reset(t, kind);
        sc_expect_refusal(t, sc_crypt(t, SC_MAKE_MAC, GENERATED, 4), SC_ANY_ERROR);
        sc_enter(t, fid);
        sc_expect_refusal(t, sc_crypt(t, SC_ENCIPHER, GENERATED, 4), SC_ANY_ERROR);
    }
    sc_send(t, sc_with_wrong_byte(sc_external_authentication(t, 2), 1));
    sc_expect_bare_refusal(t, sc_generate_key(t, 2, false), SW_KEY_LOCKED);
    sc_expect_refusal(t, sc_crypt(t, SC_MAKE_MAC, GENERATED, 4), SC_ANY_ERROR);
}

static const struct test_case cases[] = {
    {"sc-6.3-1", "Subkeys and session keys", "生成子密钥和过程密钥",
     N_("GENERATE KEY makes a subkey or a session key from a key of type 40, or else 08, and CRYPT "
        "uses it as key 00."),
     IN_NEW_DF(generate_each)},
    {"sc-6.3-2", "A generated key is replaced, and lost", "生成的密钥被替换和清除",
     N_("A new key replaces the old one. After a reset there is none, and a locked key gives 6983 "
        "and makes none."),
     IN_NEW_DF(replace_and_forget)},
    EACH_REASON("sc-6.3-3", SC_GENERATE_KEY),
    EACH_PARAMETER("sc-6.3-4", SC_GENERATE_KEY),
};

SC_GROUP(sc_generate_key_cases, "6.3", "GENERATE KEY", "commands");
