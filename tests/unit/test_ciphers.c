/* Values from the examples of GB/T 32907, 32905 and 32918.5, and from a computation apart from
 * ours. */
#include "card/issuer.h"
#include "secure_messaging.h"
#include "support.h"
#include "test_keys.h"

static void sm4_matches_its_standard(void)
{
    struct bytes key = unhex("0123456789ABCDEFFEDCBA9876543210");
    uint8_t block[SM4_BLOCK];
    sm4_encrypt(key.at, key.at, SM4_BLOCK, block);
    ASSERT_HEX(block, SM4_BLOCK, "681EDF34D206965E86B3E94F536E4246");
    sm4_decrypt(key.at, block, SM4_BLOCK, block);
    ASSERT_HEX(block, SM4_BLOCK, "0123456789ABCDEFFEDCBA9876543210");
}

static void sm3_matches_its_standard(void)
{
    uint8_t message[64];
    uint8_t hash[SM3_HASH];
    for (size_t i = 0; i < sizeof message; i++)
        message[i] = (uint8_t)('a' + i % 4);
    sm3(message, 3, hash);
    ASSERT_HEX(hash, SM3_HASH, "66C7F0F462EEEDD9D1F2D46BDC10E4E24167C4875CF2F7A2297DA02B8F4BA8E0");
    sm3(message, sizeof message, hash);
    ASSERT_HEX(hash, SM3_HASH, "DEBE9FF92275B8A138604889C18E5A4D6FDB70E5387E5765293DCBA39C0C5732");
}

static void sm2_matches_its_standard(void)
{
    struct bytes key = unhex("3945208F7B2144B13F36E38AC6D39F95889393692860B51A42FB81EF4DF7C5B8");
    struct bytes hash = unhex("F0B43E94BA45ACCAACE692ED534382EB17E6AB5A19CE7B31F4486FDFC0D28640");
    struct bytes nonce = unhex("59276E27D506861A16680F3AD9C02DCCEF3CC1FA3CDBE4CE6D54B80DEAC1BC21");
    uint8_t public_key[SM2_PUBLIC_KEY];
    uint8_t signature[SM2_SIGNATURE];
    sm2_public_key(key.at, public_key);
    ASSERT_HEX(public_key, sizeof public_key,
               "09F9DF311E5421A150DD7D161E4BC5C672179FAD1833FC076BB08FF356F35020"
               "CCEA490CE26775A52DC6EA718CC1AA600AED05FBF35E084A6632F6072DA9AD13");
    CU_ASSERT(sm2_sign_with_nonce(key.at, hash.at, nonce.at, signature));
    ASSERT_HEX(signature, sizeof signature,
               "F5A03B0648D2C4630EEAC513E1BB81A15944DA3827D5B74143AC7EACEEE720B3"
               "B1B6AA29DF212FD8763182BC0D421CA1BB9038FD1F7F42D4840B69C485BBC1AA");
    CU_ASSERT(sm2_verify(public_key, hash.at, signature));
    hash.at[31] ^= 1;
    CU_ASSERT_FALSE(sm2_verify(public_key, hash.at, signature));
    public_key[0] ^= 1;
    CU_ASSERT_FALSE(sm2_verify(public_key, hash.at, signature));
}

static const char *verify(const struct test_chain *chain, const uint8_t *message, size_t length,
                          const uint8_t *signature)
{
    const char *wrong = chain_verify(chain->root, chain->issuer, chain->sam);
    return wrong ? wrong : signature_verify(chain->sam, message, length, signature);
}

static void any_changed_byte_breaks_the_chain(void)
{
    struct test_chain chain = *test_chain();
    uint8_t message[] = "a visit";
    uint8_t hash[SM3_HASH];
    uint8_t signature[SM2_SIGNATURE];
    sm3(message, sizeof message, hash);
    sm2_sign(chain.sam_private_key, hash, signature);
    CU_ASSERT_PTR_NULL(verify(&chain, message, sizeof message, signature));
    ASSERT_HEX(chain.issuer, 19, "23 00000001 02 99990001 1299 000001 02 03 0040");
    const struct {
        uint8_t *bytes;
        size_t length;
        const char *blamed;
    } parts[] = {{chain.root, sizeof chain.root, "root certificate"},
                 {chain.issuer, sizeof chain.issuer, "issuer's certificate"},
                 {chain.sam, sizeof chain.sam, "SAM's certificate"},
                 {message, sizeof message, "signature"},
                 {signature, sizeof signature, "signature"}};
    for (size_t part = 0; part < COUNT_OF(parts); part++) {
        for (size_t i = 0; i < parts[part].length; i += 7) {
            parts[part].bytes[i] ^= 0x10;
            ASSERT_HOLDS(verify(&chain, message, sizeof message, signature), parts[part].blamed);
            parts[part].bytes[i] ^= 0x10;
        }
    }
}

static void the_reference_card_is_issued_under_the_test_chain(void)
{
    CU_ASSERT_EQUAL(sizeof issuer_certificate, sizeof test_chain()->issuer);
    CU_ASSERT_EQUAL(
        bytes_mismatch(issuer_certificate, test_chain()->issuer, CARD_CERTIFICATE_LENGTH),
        CARD_CERTIFICATE_LENGTH);
}

static void keys_diversify(void)
{
    struct bytes master = unhex("00112233445566778899AABBCCDDEEFF");
    struct key_factors factors = {.card = {0x00, 0x81, 0x86, 0x6B, 0x00, 0x00, 0x10, 0x15}};
    uint8_t key[SM4_KEY];
    province_factor_of(0x21, factors.province);
    ASSERT_HEX(factors.province, FACTOR_LENGTH, "3231303030303030");
    key_diversify(master.at, 0, &factors, key);
    ASSERT_HEX(key, SM4_KEY, "00112233445566778899AABBCCDDEEFF");
    key_diversify(master.at, 1, &factors, key);
    ASSERT_HEX(key, SM4_KEY, "8E4AA517C876577E47540C65DF11F829");
    key_diversify(master.at, 2, &factors, key);
    ASSERT_HEX(key, SM4_KEY, "478D9F06AE0F1286A710B8BB57C62FF2");
    session_key_derive(key, unhex("0102030405060708").at, key);
    ASSERT_HEX(key, SM4_KEY, "D9E051BBAD9904DC7480670B28F9F35A");
}

static void plaintext_is_padded_only_where_needed(void)
{
    uint8_t block[2 * SM4_BLOCK];
    size_t length = 0;
    CU_ASSERT_EQUAL(plaintext_frame(unhex("000102030405060708090A0B0C0D0E").at, 15, block),
                    SM4_BLOCK);
    CU_ASSERT(plaintext_unframe(block, SM4_BLOCK, &length) && length == 15);
    sm4_encrypt(unhex("D9E051BBAD9904DC7480670B28F9F35A").at, block, SM4_BLOCK, block);
    ASSERT_HEX(block, SM4_BLOCK, "1BBDD1E945AE348D6C7957DE3390D429");
    CU_ASSERT_FALSE(
        plaintext_unframe(unhex("01AA0000000000000000000000000000").at, SM4_BLOCK, &length));
    CU_ASSERT_FALSE(
        plaintext_unframe(unhex("10AA8000000000000000000000000000").at, SM4_BLOCK, &length));
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(sm4_matches_its_standard),
        TEST(sm3_matches_its_standard),
        TEST(sm2_matches_its_standard),
        TEST(any_changed_byte_breaks_the_chain),
        TEST(keys_diversify),
        TEST(plaintext_is_padded_only_where_needed),
        TEST(the_reference_card_is_issued_under_the_test_chain),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
