/* DES, and the SmartCOS reference card. With the argument "vectors": the file of outside values. */
#include "cos_faults.h"
#include "hex.h"
#include "smartcos_reference.h"
#include "support.h"
#include "text.h"

#include <openssl/crypto.h>
#include <openssl/provider.h>

enum { EXIT_SKIPPED = 77 };

static struct chip chip;
static char *vectors;

static void draw_fixed(struct prng *generator, uint8_t *bytes, size_t length)
{
    (void)generator;
    for (size_t i = 0; i < length; i++)
        bytes[i] = (uint8_t)(0x1A + 0x11 * (i % 4));
}

static void issue(const char *variants)
{
    struct reference_options options = {0};
    struct problem problem;
    chip_free(chip);
    string_list_add_words(&options.variants, variants);
    CU_ASSERT_FATAL(smartcos_reference_card.issue(&options, 1, &chip, &problem));
    cos_card_of(chip)->draw = draw_fixed;
    string_list_free(&options.variants);
}

static struct bytes transmit(struct bytes command)
{
    struct bytes answer;
    answer.length = chip.operations->transmit(chip.state, command.at, command.length, answer.at);
    return answer;
}

static void send(const char *command, const char *expected)
{
    struct bytes answer = transmit(unhex(command));
    ASSERT_HEX(answer.at, answer.length, expected);
}

static void reset(const char *expected_atr)
{
    CU_ASSERT(chip.operations->power_up(chip.state, false));
    const struct atr *atr = chip.operations->atr(chip.state);
    if (expected_atr)
        ASSERT_HEX(atr->bytes, atr->length, expected_atr);
}

/* `operands` is the key, and then the data and the start value, if any. */
static struct bytes compute(const char *verb, const struct bytes operands[3])
{
    struct des_key key = des_key_of(operands[0].at, operands[0].length);
    struct bytes out = operands[1];
    if (strcmp(verb, "encipher") == 0) {
        des_encipher(&key, out.at, out.length);
    } else if (strcmp(verb, "seal") == 0) {
        out.length = des_seal(&key, operands[1].at, operands[1].length, out.at);
    } else if (strcmp(verb, "mac") == 0) {
        des_mac(&key, operands[2].length ? operands[2].at : NULL, operands[1].at, out.length,
                out.at);
        out.length = DES_MAC;
    } else {
        CU_ASSERT(strcmp(verb, "halves") == 0 || strcmp(verb, "diversify") == 0);
        key = strcmp(verb, "halves") == 0 ? des_fold(&key) : des_diversify(&key, operands[1].at);
        memcpy(out.at, key.value, out.length = key.length);
    }
    return out;
}

/* A line such as "encipher KEY DATA = RESULT" or "send COMMAND = ANSWER". */
static void check(const char *text)
{
    char line[LINE_LIMIT];
    char *rest = NULL;
    struct bytes operands[3] = {{0}};
    string_print(line, sizeof line, "%s", text);
    char *expected = strchr(line, '=');
    CU_ASSERT_PTR_NOT_NULL(expected);
    if (!expected)
        return;
    *expected++ = '\0';
    const char *verb = strtok_r(line, " ", &rest);
    if (strcmp(verb, "send") == 0) {
        send(rest, expected);
        return;
    }
    char *word = strtok_r(NULL, " ", &rest);
    for (size_t i = 0; word && i < COUNT_OF(operands); word = strtok_r(NULL, " ", &rest))
        operands[i++] = unhex(word);
    struct bytes got = compute(verb, operands);
    ASSERT_HEX(got.at, got.length, expected);
}

static void every_vector_holds(void)
{
    struct line_reader reader = {vectors, 0};
    struct problem problem;
    char line[LINE_LIMIT + 1];
    unsigned count = 0;
    issue("");
    while (*reader.rest && line_reader_take(&reader, line, LINE_LIMIT, &problem)) {
        line[strcspn(line, "#")] = '\0';
        if (*text_trim(line)) {
            check(text_trim(line));
            count++;
        }
    }
    printf("%u lines ", count);
    CU_ASSERT(count > 0 && !*reader.rest);
}

/* Grabbe's worked example of DES, and values from logs of related cards. */
static void des_gives_published_values(void)
{
    check("encipher 133457799BBCDFF1 0123456789ABCDEF = 85E813540F0AB405");
    check("encipher 00112233445566778899AABBCCDDEEFF C903814D00008000 = 11FDF264E8AEEFA3");
    check("diversify 00112233445566778899AABBCCDDEEFF 1122334455667788 = "
          "496BD7A3513644533100B54E71196528");
    check("seal FFFFFFFFFFFFFFFF F9F0F0AAFF1122334455667788 = 7C87BC23140021B3AFEA67E6359DDCFE");
    check("mac 00112233445566778899AABBCCDDEEFF "
          "84D400001CDCC0BB5793ABFCA2CA8C1624822F6E01A86A0B5CBED191DD 5D72B3FD00000000 = 8A9D4ADB");
    check("mac 8888888888888888 000020000000000020000200112233445520161216105800 = FA00066D");
    check("halves 34343434343434341122334455667788 = 25160770615243BC");
}

static void des_needs_no_legacy_provider(void)
{
    struct problem problem;
    CU_ASSERT(des_available(&problem));
    check("encipher 133457799BBCDFF1 0123456789ABCDEF = 85E813540F0AB405");
    CU_ASSERT_FALSE(OSSL_PROVIDER_available(NULL, "legacy"));
}

static void create_mf(void)
{
    send("80E000000F FFFFFFFFFFFFFFFF 0F00 4D41535445", "9000");
}

static void the_atr_tells_the_life(void)
{
    issue("");
    reset("3B6D0002 524820 15 02 8638 524843434F53");
    send("00A4000002 3F00", "6A81");
    create_mf();
    reset("3B6D0002 524820 15 22 8638 524843434F53");
    send("80E0020008 0001 01 04 0F0F 0002", "9000");
    send("00D6810002 ABCD", "9000");
    send("80E0000102 3F00", "9000");
    reset("3B690002 524820 15 62 8638 ABCD");
    chip.operations->reissue(chip.state);
    reset("3B6D0002 524820 15 02 8638 524843434F53");
    issue("all");
    reset("3B6C0002 15 02 8638 0001524843434F53");
    const struct atr *atr = chip.operations->atr(chip.state);
    CU_ASSERT(smartcos_reference_card.is_named_by(atr->bytes, atr->length));
    CU_ASSERT_FALSE(smartcos_reference_card.is_named_by(atr->bytes, atr->length - 1));
}

static void erasing_needs_the_transport_code(void)
{
    issue("four-transport-tries");
    create_mf();
    send("800E000008 FFFFFFFFFFFFFFFE", "63C3");
    send("800E000008 FFFFFFFFFFFFFFFF", "9000");
    send("00A4000002 3F00", "6A81");
    send("800E000008 7FFFFFFFFFFFFFFF", "63C3");
    send("80E000000F 0000000000000000 0F00 4D41535445", "63C2");
    send("80E000000F 0000000000000000 0F00 4D41535445", "63C1");
    send("80E000000F 0000000000000000 0F00 4D41535445", "63C0");
    send("800E000008 FFFFFFFFFFFFFFFF", "6A81");
    reset("3B6D0002 524820 15 12 8638 524843434F53");
}

static void data_comes_in_parts(void)
{
    issue("");
    create_mf();
    send("00A4000002 3F00 00", "610E");
    send("00C0000000", "6C0E");
    send("00C0000004", "6F0C8405 610A");
    send("00C000000B", "6700");
    send("00C000000A", "4D41535445 A503880100 9000");
    send("00C0000001", "6F00");
}

static void a_resized_record_moves_the_others(void)
{
    issue("resizes-records");
    create_mf();
    send("80E0020008 0000 00 05 0F00 0100", "9000");
    send("80E0020008 0001 01 02 0F0F 000C", "9000");
    send("00E2000803 0101AA", "9000");
    send("00E2000803 0201BB", "9000");
    send("00DC010C08 0106AAAAAAAAAAAA", "6A84");
    send("00DC010C07 0105AAAAAAAAAA", "9000");
    send("00B2010D0A", "0105AAAAAAAAAA 0201BB 9000");
    send("00DC010C02 0100", "9000");
    send("00B2010E05", "0201BB 0100 9000");
}

static void open_a_load(void)
{
    issue("");
    create_mf();
    send("80E0020008 0000 00 05 0F00 0200", "9000");
    send("80D4000018 010100010F000F33 404142434445464748494A4B4C4D4E4F", "9000");
    send("80D4000018 010100020F000F33 0123456789ABCDEF1032547611223344", "9000");
    send("80E0020008 EF07 00 06 0F0F 0000", "9000");
    send("80E0020008 EF08 08 03 0F10 0214", "9000");
    send("B02800010B 01 00002710 130000000001", "6110");
}

static void a_cut_load_is_whole_or_absent(void)
{
    unsigned whole = 0;
    unsigned step = 0;
    for (bool was_cut = true; was_cut;) {
        open_a_load();
        chip.operations->cut_next_command(chip.state, ++step);
        was_cut = transmit(unhex("B02A00000B 20260314 092653 7CD73FDB")).length == 0;
        chip.operations->cut_next_power_up(chip.state, step % 9);
        chip.operations->power_up(chip.state, false);
        reset(NULL);
        bool is_new = transmit(unhex("B02E003102 0000")).at[0] == 0x61;
        send("B026000104", is_new ? "00002710 9000" : "00000000 9000");
        send("00B2014414", is_new ? "0001 31 130000000001 20260314 092653 00002710 9000" : "6A83");
        whole += is_new;
        CU_ASSERT(is_new || was_cut);
    }
    CU_ASSERT(whole > CUT_OUTCOMES && whole < step - CUT_OUTCOMES);
}

static void an_unknown_variant_names_the_nearest(void)
{
    struct reference_options options = {0};
    struct problem problem;
    struct chip none = {0};
    string_list_add(&options.variants, "short-art");
    CU_ASSERT_FALSE(smartcos_reference_card.issue(&options, 1, &none, &problem));
    ASSERT_HOLDS(problem.text, "short-atr");
    string_list_free(&options.variants);
}

static void faults_have_names_of_their_own(void)
{
    struct problem problem;
    CU_ASSERT(cos_fault_count() >= 500);
    for (size_t i = 0; i < cos_fault_count(); i++) {
        const struct cos_fault *fault = cos_fault_at(i);
        if (cos_fault_find(fault->name, &problem) != fault)
            printf("\n%s comes twice", fault->name);
        CU_ASSERT(cos_fault_find(fault->name, &problem) == fault);
        CU_ASSERT(message_has_versions(fault->description));
    }
    CU_ASSERT_PTR_NULL(cos_fault_find("cyclic-oldest-frist", &problem));
    ASSERT_HOLDS(problem.text, "cyclic-oldest-first");
}

static int test_vectors(void)
{
    const struct unit_test tests[] = {TEST(every_vector_holds)};
    const char *shared = getenv("RHCTEST_SHARED");
    char *path =
        string_format("%s/smartcos-vectors.txt", shared ? shared : PROJECT_FOLDER "/../shared");
    struct problem problem;
    vectors = text_read_file(path, 1 << 20, &problem);
    if (!vectors)
        printf("skipped: %s cannot be read\n", path);
    int status = vectors ? run_unit_tests(tests, COUNT_OF(tests)) : EXIT_SKIPPED;
    free(path);
    free(vectors);
    return status;
}

int main(int argc, char **argv)
{
    const struct unit_test tests[] = {
        TEST(des_gives_published_values),
        TEST(des_needs_no_legacy_provider),
        TEST(the_atr_tells_the_life),
        TEST(erasing_needs_the_transport_code),
        TEST(data_comes_in_parts),
        TEST(a_resized_record_moves_the_others),
        TEST(a_cut_load_is_whole_or_absent),
        TEST(faults_have_names_of_their_own),
        TEST(an_unknown_variant_names_the_nearest),
    };
    OPENSSL_init_crypto(OPENSSL_INIT_NO_LOAD_CONFIG, NULL); /* which might load the legacy one */
    int status = argc > 1 && strcmp(argv[1], "vectors") == 0
                     ? test_vectors()
                     : run_unit_tests(tests, COUNT_OF(tests));
    chip_free(chip);
    return status;
}
