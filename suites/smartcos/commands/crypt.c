/* The manual, 6.4. */
#include "groups.h"
#include "misuse.h"

enum { MOST = 48 };

static const struct sc_layout layout = {
    .keys = {{SC_CRYPT_KEY, .id = 1}, {SC_CRYPT_KEY, 2, .is_des = true}}};

static void cipher_each_length(struct terminal *t)
{
    sc_build(t, &layout);
    for (size_t length = 1; length <= MOST; length++) {
        sc_expect_success(t, sc_crypt(t, SC_ENCIPHER, length % 3 ? 1 : 2, length));
        sc_try(t, sc_crypt(t, SC_DECIPHER, length % 3 ? 1 : 2, length)); /* 48 make 56 */
    }
    sc_expect_refusal(t, sc_crypt(t, SC_ENCIPHER, 1, MOST + 1), SW_WRONG_LENGTH);
}

static void make_macs(struct terminal *t)
{
    sc_build(t, &layout);
    for (size_t length = 1; length <= MOST - DES_BLOCK; length++) {
        sc_expect_success(t, sc_crypt(t, SC_MAKE_MAC, length % 3 ? 1 : 2, length));
        sc_expect_success(t, sc_crypt(t, SC_MAKE_MAC_FROM_START, length % 3 ? 1 : 2, length));
    }
    sc_expect_success(t, sc_crypt(t, SC_MAKE_MAC, 1, MOST));
    sc_try(t, sc_crypt(t, SC_MAKE_MAC, 1, SC_MOST_DATA));
    sc_expect_refusal(t, sc_crypt(t, SC_MAKE_MAC_FROM_START, 1, 0), SW_WRONG_LENGTH);
}

static const struct test_case cases[] = {
    {"sc-6.4-1", "Enciphering and deciphering", "加密和解密",
     N_("CRYPT enciphers 1 to 48 bytes and deciphers at most 48, as 7.4 says. More gives 6700."),
     IN_NEW_DF(cipher_each_length)},
    {"sc-6.4-2", "MACs", "生成 MAC",
     N_("CRYPT gives the MAC of whole and part blocks, from zeros or from a start value. That "
        "value alone gives 6700."),
     IN_NEW_DF(make_macs)},
    EACH_REASON("sc-6.4-3", SC_CRYPT),
    EACH_PARAMETER("sc-6.4-4", SC_CRYPT),
};

SC_GROUP(sc_crypt_cases, "6.4", "CRYPT", "commands");
