#include "apdu.h"
#include "atr.h"
#include "hex.h"
#include "status_word.h"
#include "support.h"
#include "text.h"
#include "tlv.h"

static void hex_takes_what_people_type(void)
{
    uint8_t bytes[3];
    size_t length = 0;
    CU_ASSERT(hex_decode("0a:Bc  fF", bytes, sizeof bytes, &length));
    ASSERT_HEX(bytes, length, "0ABCFF");
    CU_ASSERT(hex_decode("0102030405", bytes, sizeof bytes, &length) && length == 5);
    CU_ASSERT_FALSE(hex_decode("0 1", bytes, sizeof bytes, &length));
    CU_ASSERT_FALSE(hex_decode("012", bytes, sizeof bytes, &length));
    CU_ASSERT_FALSE(hex_decode("0G", bytes, sizeof bytes, &length));
}

static void apdus_have_four_cases(void)
{
    static const struct {
        const char *bytes;
        bool valid;
        size_t lc, le;
    } rows[] = {
        {"00A40000", true, 0, 0},      {"00B0000000", true, 0, 256},
        {"00D6000001AA", true, 1, 0},  {"00A40000023F0010", true, 2, 16},
        {"00A400", false, 0, 0},       {"00A40000023F", false, 0, 0},
        {"00A4000000AA", false, 0, 0}, {"00A4000001AABBCC", false, 0, 0},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct bytes bytes = unhex(rows[i].bytes);
        struct apdu apdu;
        uint8_t again[APDU_MAX_COMMAND];
        CU_ASSERT_EQUAL(apdu_decode(bytes.at, bytes.length, &apdu), rows[i].valid);
        CU_ASSERT(apdu.lc == rows[i].lc && apdu.le == rows[i].le);
        if (rows[i].valid)
            ASSERT_HEX(again, apdu_encode(&apdu, again), rows[i].bytes);
    }
}

static bool is_well_formed(const char *hex)
{
    struct bytes bytes = unhex(hex);
    return tlv_is_well_formed(bytes.at, bytes.length);
}

static void tlv_is_checked_to_its_depth(void)
{
    CU_ASSERT(is_well_formed("6F0D 8401AA A58107 9F080101 BF0C00"));
    CU_ASSERT_FALSE(is_well_formed("6F04 8401AA"));
    CU_ASSERT_FALSE(is_well_formed("6F03 8402AA"));
    CU_ASSERT_FALSE(is_well_formed("6F05 A502 8801 01"));
    CU_ASSERT_FALSE(is_well_formed("6F80 0000"));
    CU_ASSERT_FALSE(is_well_formed("9F"));
    CU_ASSERT(is_well_formed("A50EA50CA50AA508A506A504A502A500"));
    CU_ASSERT_FALSE(is_well_formed("A510A50EA50CA50AA508A506A504A502A500"));
}

static struct atr_facts facts_of(const char *hex, bool valid)
{
    struct bytes bytes = unhex(hex);
    struct atr atr = {.length = bytes.length};
    struct atr_facts facts;
    memcpy(atr.bytes, bytes.at, bytes.length);
    CU_ASSERT_EQUAL(atr_parse(&atr, &facts), valid);
    return facts;
}

static void historical_bytes_are_found(void)
{
    struct atr_facts facts = facts_of("3B8880010081866B0000101560", true);
    ASSERT_HEX(facts.historical, facts.historical_length, "0081866B00001015");
    CU_ASSERT(facts.offers_t1 && facts.contactless);
    facts = facts_of("3B86800106757781028000", true); /* the whole ATS, as the ACR122U gives it */
    ASSERT_HEX(facts.historical, facts.historical_length, "80");
    CU_ASSERT(!facts.looks_like_type_b);
    facts = facts_of("3B8E8001 1278778102 0081866B0000101590 00", true); /* and cut to 14 bytes */
    ASSERT_HEX(facts.historical, facts.historical_length, "0081866B0000101590");
    facts = facts_of("3B8E8001 4578866B00001015AABBCCDDEEFF 00", true); /* TC would be 00 */
    CU_ASSERT_EQUAL(facts.historical_length, 9);
    facts =
        facts_of("3B8E8001 4578866B41001015AABBCCDDEEFF 00", true); /* and here it cannot be one */
    CU_ASSERT_EQUAL(facts.historical_length, 14);
    facts = facts_of("3B8880011C2D9411F7718500BE", true);
    CU_ASSERT(facts.looks_like_type_b && facts.historical_length == 0);
    facts = facts_of("3B6800000102030405060708", true);
    ASSERT_HEX(facts.historical, facts.historical_length, "0102030405060708");
    CU_ASSERT(!facts.offers_t1 && !facts.contactless);
    facts = facts_of("3BF21300008131FE45AABB00", true);
    ASSERT_HEX(facts.historical, facts.historical_length, "AABB");
    CU_ASSERT_EQUAL(facts_of("3B80800101", true).historical_length, 0);
    facts_of("3B8880010081", false);
    facts_of("3BF0", false);
}

static void text_decodes_from_each_encoding(void)
{
    static const char *const forms[] = {
        "61 3D E5 8D A1 0A 62",
        "EFBBBF 61 3D E58DA1 0D0A 62",
        "61 3D BFA8 0D 62",
        "FFFE 6100 3D00 6153 0D00 0A00 6200",
        "FEFF 0061 003D 5361 000A 0062",
        "6100 3D00 6153 0A00 6200",
    };
    struct problem problem;
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        struct bytes bytes = unhex(forms[i]);
        char *text = text_decode(bytes.at, bytes.length, &problem);
        CU_ASSERT(text && strcmp(text, "a=卡\nb") == 0);
        free(text);
    }
    CU_ASSERT_PTR_NULL(text_decode(unhex("61 FF FF 62").at, 4, &problem));
    ASSERT_HOLDS(problem.text, "save it as UTF-8");
}

static void decodes_to(const uint8_t *bytes, size_t length, const char *expected)
{
    struct problem problem;
    char *text = text_decode(bytes, length, &problem);
    CU_ASSERT_STRING_EQUAL(text, expected);
    free(text);
}

static void bytes_that_fit_two_encodings_give_words(void)
{
    static const char *const chinese[] = {"name = 芯片 1", "IC芯片", "模式",    "系统", "状态",
                                          "目录",          "小",     "谢谢",    "原始", "实验",
                                          "太平",          "母女",   "芯片 A路"};
    static const char *const others[] = {
        "Müller", "café à Genève", "23 °C ± 3", "±",      "5 µm",  "10 μΩ",     "λ = 5",
        "m²",     "Phương",        "4ª",        "н/д",    "A и B", "Sec\u0327", "Иван",
        "дело 7", "в 5 мм",        "«дело»",    "Ελλάδα", "και",   "שלום",      "ئۈرۈمچى",
    };
    for (size_t i = 0; i < COUNT_OF(chinese); i++) {
        uint8_t bytes[32];
        decodes_to(bytes, text_to_gb18030(chinese[i], bytes, sizeof bytes), chinese[i]);
        decodes_to((const uint8_t *)chinese[i], strlen(chinese[i]), chinese[i]);
    }
    for (size_t i = 0; i < COUNT_OF(others); i++)
        decodes_to((const uint8_t *)others[i], strlen(others[i]), others[i]);
    decodes_to(unhex("EFBBBF D0BE C6AC").at, 7, "оƬ");
}

static void invisible_characters_are_shown_as_text(void)
{
    struct bytes bytes = unhex("61 E280AE E281A6 E2808F D89C E280A8 C2AD F3A08181 E280A6 00");
    char *text = text_printable((const char *)bytes.at);
    CU_ASSERT_STRING_EQUAL(text, "a\\u202E\\u2066\\u200F\\u061C\\u2028\\u00AD\\U000E0041…");
    free(text);
}

static void control_bytes_are_shown_as_text(void)
{
    char *text = text_printable("卡\n\x1B[31m\xC0\xAF\xED\xA0\x80\xC2\x9B\xEF\xBF\xBF\xE5");
    CU_ASSERT_STRING_EQUAL(text,
                           "卡\n\\x1B[31m\\xC0\\xAF\\xED\\xA0\\x80\\xC2\\x9B\\xEF\\xBF\\xBF\\xE5");
    free(text);
}

static void no_status_word_is_cut_short_in_either_language(void)
{
    size_t whole = 0;
    for (unsigned sw = 0; sw < SW_NO_ANSWER; sw++) {
        char *english = message_in(LANGUAGE_ENGLISH, sw_describe((status_word)sw).text);
        char *chinese = message_in(LANGUAGE_CHINESE, sw_describe((status_word)sw).text);
        whole += strchr(english, ')') && strstr(chinese, "）");
        free(english);
        free(chinese);
    }
    CU_ASSERT_EQUAL(whole, SW_NO_ANSWER);
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(hex_takes_what_people_type),
        TEST(apdus_have_four_cases),
        TEST(tlv_is_checked_to_its_depth),
        TEST(historical_bytes_are_found),
        TEST(text_decodes_from_each_encoding),
        TEST(bytes_that_fit_two_encodings_give_words),
        TEST(invisible_characters_are_shown_as_text),
        TEST(control_bytes_are_shown_as_text),
        TEST(no_status_word_is_cut_short_in_either_language),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
