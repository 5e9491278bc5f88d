/* The manual, 6.11. */
#include "groups.h"
#include "misuse.h"

static void give_cryptogram(struct terminal *t)
{
    static const struct sc_layout layout = {.keys = {SC_KEY_TO(2),
                                                     {SC_INTERNAL_KEY, 1, .next_state = 5},
                                                     {SC_INTERNAL_KEY, 0x7E, .next_state = 6},
                                                     {SC_INTERNAL_KEY, 2, .is_des = true}}};
    sc_build(t, &layout);
    for (int round = 0; round < 2; round++) {
        for (size_t i = 1; i < sc_keys_in(&layout); i++) {
            sc_expect_success(t, sc_internal_authentication(t, layout.keys[i].id));
            sc_glance(t);
        }
        sc_authenticate(t, SC_ID_TO(2));
    }
}

static const struct test_case cases[] = {
    {"sc-6.11-1", "The cryptogram", "内部认证的结果",
     N_("INTERNAL AUTHENTICATION enciphers the 8 bytes under the key that P2 names, and leaves the "
        "state alone."),
     IN_NEW_DF(give_cryptogram)},
    EACH_REASON("sc-6.11-2", SC_INTERNAL_AUTHENTICATION),
    EACH_PARAMETER("sc-6.11-3", SC_INTERNAL_AUTHENTICATION),
};

SC_GROUP(sc_internal_authentication_cases, "6.11", "INTERNAL AUTHENTICATION", "commands");
