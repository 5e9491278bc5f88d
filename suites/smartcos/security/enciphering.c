/* The manual, 7.4. */
#include "groups.h"
#include "steps.h"

enum { LONGEST = 16, ENCIPHERED_SFI = 1, SEALED_SFI };

static void build(struct terminal *t)
{
    static const struct sc_layout layout = {
        .keys = {{SC_MAINTENANCE_KEY, .id = 1}, {SC_CRYPT_KEY, .id = 1}},
        .files = {{SC_BINARY, ENCIPHERED_SFI, .form = SC_ENCIPHERED, .size = 2 * LONGEST},
                  {SC_BINARY, SEALED_SFI, .form = SC_SEALED, .size = 2 * LONGEST}}};
    t->own_commands = SC_OP(SC_UPDATE_BINARY) | SC_OP(SC_CRYPT);
    sc_build(t, &layout);
}

static void encipher_each_length(struct terminal *t)
{
    build(t);
    for (size_t length = 1; length <= LONGEST; length++) {
        for (unsigned sfi = ENCIPHERED_SFI; sfi <= SEALED_SFI; sfi++) {
            struct sc_command update = sc_update_binary(t, sfi, 1, length);
            /* Data that ends as padding does must be kept. */
            if (length % 3 == 0)
                update.apdu.data[length - 1] = (uint8_t)(length % 2 ? 0x80 : 0x00);
            sc_expect_success(t, update);
            sc_expect_success(t, sc_read_binary(sfi, 0, 2 * (size_t)LONGEST));
        }
        sc_expect_success(t, sc_crypt(t, SC_ENCIPHER, 1, length));
        sc_expect_success(t, sc_crypt(t, SC_DECIPHER, 1, length));
    }
}

/* One block, whose length byte says this. */
static struct sc_command update_claiming(struct terminal *t, unsigned sfi, uint8_t length)
{
    struct sc_command update = sc_update_binary(t, sfi, 0, DES_BLOCK);
    update.apdu.data[0] = length;
    des_encipher(&update.key, update.apdu.data, DES_BLOCK);
    update.form &= SC_WITH_MAC;
    return update;
}

static void refuse_malformed(struct terminal *t)
{
    static const size_t part_blocks[] = {1, 7, 9, 15};
    build(t);
    for (size_t i = 0; i < COUNT_OF(part_blocks); i++) {
        size_t length = part_blocks[i];
        sc_expect_refusal(t, sc_with_lc(sc_update_binary(t, ENCIPHERED_SFI, 0, 3), length),
                          SC_ANY_ERROR);
        sc_expect_refusal(t, sc_with_lc(sc_update_binary(t, SEALED_SFI, 0, 3), length + DES_MAC),
                          SC_ANY_ERROR);
        sc_expect_refusal(t, sc_with_lc(sc_crypt(t, SC_DECIPHER, 1, 3), length), SC_ANY_ERROR);
    }
    for (unsigned sfi = ENCIPHERED_SFI; sfi <= SEALED_SFI; sfi++) {
        sc_expect_refusal(t, update_claiming(t, sfi, DES_BLOCK), SC_ANY_ERROR);
        sc_expect_refusal(t, update_claiming(t, sfi, LONGEST), SC_ANY_ERROR);
        sc_expect_success(t, sc_update_binary(t, sfi, 0, 1));
    }
}

static const struct test_case cases[] = {
    {"sc-7.4-1", "Each length from 1 to 16", "1 至 16 字节的各种长度",
     N_("UPDATE BINARY and CRYPT frame, pad and encipher data of each length as 7.4 says."),
     IN_NEW_DF(encipher_each_length)},
    {"sc-7.4-2", "Malformed enciphered data", "密文格式不正确",
     N_("A part block is refused, and in UPDATE BINARY so is a length byte beyond the data."),
     IN_NEW_DF(refuse_malformed)},
};

SC_GROUP(sc_enciphering_cases, "7.4", N_("Enciphered data"), "security");
