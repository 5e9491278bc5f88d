/* The reference card against literal APDUs and what fielded cards answer, with none of the harness.
 */
#include "card/issuer.h"
#include "emulator.h"
#include "hex.h"
#include "secure_messaging.h"
#include "support.h"

static struct emulator *card;

static struct bytes send_bytes(struct bytes command)
{
    struct bytes answer = {0};
    answer.length = emulator_transmit(card, command.at, command.length, answer.at);
    return answer;
}

static void exchange(const char *command, const char *expected)
{
    struct bytes answer = send_bytes(unhex(command));
    ASSERT_HEX(answer.at, answer.length, expected);
}

static void start_in(const char *select_application)
{
    emulator_free(card);
    card = emulator_new(&(struct emulator_options){.seed = 1});
    exchange("00A4000002DDF100", "6F10 840C 57532E5359532E4444463031 A500 9000");
    if (select_application)
        CU_ASSERT_EQUAL(send_bytes(unhex(select_application)).length, 12);
}

static void take_session_key(const char *name, unsigned levels, uint8_t key[SM4_KEY])
{
    static const struct key_factors factors = {{0x00, 0x81, 0x86, 0x6B, 0x00, 0x00, 0x10, 0x15},
                                               "21000000"};
    uint8_t master[SM4_KEY];
    struct bytes challenge = send_bytes(unhex("0084000008"));
    CU_ASSERT_EQUAL(challenge.length, 10);
    issuer_master_key(name, 1, master);
    key_diversify(master, levels, &factors, key);
    session_key_derive(key, challenge.at, key);
}

static void authenticate(const char *header, const char *name, unsigned levels,
                         const char *expected)
{
    struct bytes command = unhex(header);
    struct bytes block = unhex("1122334455667788 0000000000000000");
    uint8_t key[SM4_KEY];
    take_session_key(name, levels, key);
    memcpy(command.at + 13, block.at, 8);
    sm4_encrypt(key, block.at, SM4_BLOCK, block.at);
    cryptogram_fold(block.at, command.at + 5);
    command.at[21] = 0x01;
    command.length = 22;
    struct bytes answer = send_bytes(command);
    ASSERT_HEX(answer.at, answer.length, expected);
}

/* `padded` is the command without its MAC, padded for the MAC; `length` leaves the padding out. */
static void send_with_mac(const char *padded, size_t length, const char *name, unsigned levels,
                          const char *expected)
{
    struct bytes command = unhex(padded);
    uint8_t key[SM4_KEY];
    take_session_key(name, levels, key);
    if (command.at[1] == 0xDC)
        sm4_encrypt(key, command.at + 5, length - 5, command.at + 5);
    mac_compute(key, command.at, command.length, command.at + length);
    command.length = length + MAC_LENGTH;
    struct bytes answer = send_bytes(command);
    ASSERT_HEX(answer.at, answer.length, expected);
}

static void selects_as_fielded_cards_do(void)
{
    start_in(NULL);
    ASSERT_HEX(emulator_atr(card)->bytes, emulator_atr(card)->length,
               "3B888001 0081866B00001015 60");
    exchange("00A4000002DF0100", "6F08 8406 915600013200 9000");
    exchange("00A4000002EF0500", "9000");
    exchange("00A404000691560001320100", "6F08 8406 915600013201 9000");
    exchange("00A4040205915600013200", "6F08 8406 915600013202 9000");
    exchange("00A4000002ED05", "9000");
    exchange("00A4000002EE04", "6A82");
}

static void records_have_decimal_tags(void)
{
    start_in(NULL);
    exchange("00A4000002EF05", "9000");
    exchange("00B20A0400", "39 03 210000 9000");
    exchange("00B2390000", "39 03 210000 9000");
    exchange("00B2090400", "0A 0A 30303030303031303135 9000");
    exchange("00B2030400",
             "03 1E B2E2CAD4B7A2BFA8BBFAB9B9 000000000000000000000000000000000000 9000");
    exchange("00B2040400", "04 0B 999900000000000000001F 9000");
    exchange("00B20B0400", "6A83");
    struct bytes certificate = send_bytes(unhex("00B2050400"));
    ASSERT_HEX(certificate.at, 3, "05 B4 23");
    CU_ASSERT_EQUAL(certificate.length, 2 + 180 + 2);
}

static void keys_have_the_fielded_ids_and_levels(void)
{
    start_in("00A4000002DF0100");
    exchange("00A4000002EF05", "9000");
    exchange("00B2010400", "6982");
    authenticate("0082008411", "RK1_DF01", 1, "63CE");
    authenticate("0082008411", "RK1_DF01", 2, "9000");
    exchange("00B2010400", "15 01 01 9000");
    authenticate("0082008511", "UK1_DF01", 1, "9000");
    authenticate("0082000411", "RK1_DDF1", 2, "9000");
    authenticate("0082000311", "BK_MF", 1, "9000");
    send_with_mac("04DC030414 052403313233 80000000000000000000 8000000000000000000000", 21,
                  "STK_DF01", 1, "6A85");
    exchange("00A4000002EF07", "9000");
    send_with_mac("04DC030414 052403313233 80000000000000000000 8000000000000000000000", 21,
                  "STK_DF01", 1, "9000");
    exchange("00B2030400", "24 03 313233 9000");
}

static void fifteen_tries_then_6983(void)
{
    start_in("00A4000002DF0200");
    for (int left = 14; left >= 0; left--)
        authenticate("0082008611", "UK1_DF02", 2,
                     (const char[]){'6', '3', 'C', "0123456789ABCDEF"[left], '\0'});
    authenticate("0082008611", "UK2_DF02", 2, "6983");
}

static void visit_files_have_their_sizes(void)
{
    start_in("00A4000002DF0300");
    authenticate("0082008411", "RK1_DF03", 2, "9000");
    authenticate("0082008511", "UK1_DF03", 2, "9000");
    exchange("00A4000002EE03", "9000");
    exchange("00D6076401 AB", "9000");
    exchange("00B0076300", "00AB 9000");
    exchange("00B0076303", "6C02");
    exchange("00B0076501", "6B00");
    exchange("00A4000002ED01", "9000");
    exchange("00B00CC200", "00 9000");
    exchange("00A4000002EF06", "9000");
    send_with_mac("84D2020404 8000000000000000000000", 5, "STK_DF03", 2, "9000");
    exchange("00B2020400", "00 9000");
    send_with_mac("840C020404 8000000000000000000000", 5, "STK_DF03", 2, "6982");
    authenticate("0082008611", "UK2_DF03", 1, "9000");
    send_with_mac("840C020404 8000000000000000000000", 5, "STK_DF03", 2, "9000");
    exchange("00B2020400", "FF 9000");
}

static void locks_outlast_a_reset(void)
{
    start_in("00A4000002DF0100");
    authenticate("0082008311", "LK_DF01", 1, "9000");
    send_with_mac("841E000004 8000000000000000000000", 5, "STK_DF01", 1, "9000");
    send_with_mac("841E000004 8000000000000000000000", 5, "STK_DF01", 1, "6985");
    emulator_power_up(card, false);
    exchange("00A404000691560001320000", "6F08 8406 915600013200 6283");
    authenticate("0082008311", "LK_DF01", 1, "9000");
    send_with_mac("841E000104 8000000000000000000000", 5, "STK_DF01", 1, "9000");
    emulator_power_up(card, false);
    exchange("00A404000691560001320000", "9303");
    authenticate("0082000311", "BK_MF", 1, "9000");
    send_with_mac("8416000004 8000000000000000000000", 5, "STK_MF", 1, "9000");
    emulator_power_up(card, false);
    exchange("0084000008", "6A81");
    emulator_free(card);
    card = NULL;
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(selects_as_fielded_cards_do),          TEST(records_have_decimal_tags),
        TEST(keys_have_the_fielded_ids_and_levels), TEST(fifteen_tries_then_6983),
        TEST(visit_files_have_their_sizes),         TEST(locks_outlast_a_reset),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
