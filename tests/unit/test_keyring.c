/* Whole commands, against values computed apart from this project. */
#include "secure_commands.h"
#include "sm4_keys.h"
#include "software_keys.h"
#include "support.h"

static const struct key_catalog catalog = {1, {{"KEY", 0x84, 2, 1, false, true, SM4_KEY}}};
static const struct key_factors factors = {{0x00, 0x81, 0x86, 0x6B, 0x00, 0x00, 0x10, 0x15},
                                           "21000000"};
static const uint8_t challenge[] = {1, 2, 3, 4, 5, 6, 7, 8};
static const struct key_use use = {0, FIRST_KEY_VERSION, &factors, challenge};

static struct keyring *open_keys(void)
{
    struct keyring *keys = software_keys_new(&sm4_keying, &catalog);
    software_keys_set(keys, 0, FIRST_KEY_VERSION, unhex("00112233445566778899AABBCCDDEEFF").at);
    return keys;
}

static void cryptogram_matches(void)
{
    struct keyring *keys = open_keys();
    struct problem problem;
    uint8_t cryptogram[CRYPTOGRAM_LENGTH];
    CU_ASSERT(keyring_cryptogram(keys, &use, unhex("1122334455667788").at, cryptogram, &problem));
    ASSERT_HEX(cryptogram, sizeof cryptogram, "BEAD4DA6BECC4C28");
    CU_ASSERT_FALSE(keyring_cryptogram(keys, &(struct key_use){0, 2, &factors, challenge},
                                       challenge, cryptogram, &problem));
    ASSERT_HOLDS(problem.text, "no version 02 of KEY");
    keyring_close(keys);
}

static void commands_match(void)
{
    static const struct {
        const char *plain;
        bool enciphered;
        const char *sealed;
    } rows[] = {
        {"841E0000", false, "841E000004C1CB929D"},
        {"84D20204", false, "84D20204040EA910A5"},
        {"04D600100B000102030405060708090A", false, "04D600100F000102030405060708090A1FC8C6B6"},
        {"04DC0304052403313233", true, "04DC030414A4355319673B94468D1AEB201D4C4BF4C25534DA"},
        {"04DC000318000102030405060708090A0B0C0D0E0F1011121314151617", true,
         "04DC0003240112EBD769694A1C20AF05F872D77F5D65271931067E0E0F3A044E1CB52C5CF125C28AE7"},
    };
    struct keyring *keys = open_keys();
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct bytes plain = unhex(rows[i].plain);
        struct apdu apdu;
        struct problem problem;
        uint8_t sealed[APDU_MAX_COMMAND];
        CU_ASSERT(apdu_decode(plain.at, plain.length, &apdu));
        CU_ASSERT(!rows[i].enciphered || keyring_encipher(keys, &use, &apdu, &problem));
        CU_ASSERT(keyring_add_mac(keys, &use, &apdu, &problem));
        ASSERT_HEX(sealed, apdu_encode(&apdu, sealed), rows[i].sealed);
    }
    keyring_close(keys);
}

int main(void)
{
    const struct unit_test tests[] = {TEST(cryptogram_matches), TEST(commands_match)};
    return run_unit_tests(tests, COUNT_OF(tests));
}
