/* Scripts as vendors keep them. */
#include "hex.h"
#include "script.h"
#include "script_answers.h"
#include "support.h"

/* Each step as COMMAND=ANSWER and a space; or the problem. */
static struct problem reading_of(const char *text)
{
    struct script script;
    struct problem said = {""};
    bool read = script_parse(text, &script, &said);
    for (size_t i = 0; read && i < script.count; i++) {
        const struct script_step *step = &script.steps[i];
        char digits[2 * APDU_MAX_COMMAND + 1];
        hex_encode(step->command, step->length, digits);
        string_append(said.text, sizeof said.text, "%s%s=%s", i ? " " : "", digits,
                      step->expected ? step->expected : "");
    }
    script_free(&script);
    return said;
}

static void reads_as(const char *text, const char *expected)
{
    struct problem said = reading_of(text);
    if (strcmp(said.text, expected) != 0)
        fprintf(stderr, "'%s' reads as '%s'\n", text, said.text);
    CU_ASSERT_STRING_EQUAL(said.text, expected);
}

static void each_form_reads_the_same(void)
{
    static const char *const forms[] = {
        "00A4000002DDF1 = 9000",
        "00A4000002DDF1-9000",
        "> 00 a4 00 00 02 dd f1\n< 90 00",
        "/send 00A4000002DDF1 *9000 // select",
        "/send \"00A4000002DDF1\" 9000",
        "00A4000002DDF1 SW=9000",
        "00A4000002DDF1SW9000",
        "00A4000002DDF1, sw1=90 sw2=00",
        "APDU: 00A4000002DDF1\nSW1SW2: 0x9000",
        "00A4000002DDF1 (9000)",
        "00A4000002DDF1（9000）",
        "00A4000002DDF1 [90 00]",
        "00A4000002DDF1\nASSERT 9000",
        "00A4000002DDF1\n9000",
        "00A4000002DDF1\t9000",
        "00 A4 00 00 02 DD F1 90 00",
        "00-A4-00-00-02-DD-F1 -> 90-00",
        "{0x00, 0xA4, 0x0, 0x00, 0x2, 0xDD, 0xF1} == 0x90, 0x00;",
        "0x00,0xA4,0x00,0x00,0x02,0xDD,0xF1 = 0x9000",
        "=> 00A4000002DDF1\n<= 9000",
        "REM a = b\n/* one\n# two */ 00A40000 /* Lc */ 02DDF1 expect 9000\n/echo done",
        "发送：00A4000002DDF1 预期：9000",
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        reads_as(forms[i], "00A4000002DDF1=9000");
    reads_as("/atr\n-> 0084000004\n-> 0084000008", "= 0084000004= 0084000008=");
    reads_as("0084000004 (9000, 6a82)", "0084000004=9000|6A82");
    reads_as("0084000004 = 0x 9000\n0084000001 = 0x9000", "0084000004=0X9000 0084000001=0X9000");
}

static void only_bytes_past_the_command_are_an_answer(void)
{
    static const char *const rows[][2] = {
        {"00A4000002DDF1 00 9000", "00A4000002DDF100=9000"},
        {"00A4000002DDF1 61??", "00A4000002DDF1=61XX"},
        {"00A40000 6A86", "00A40000=6A86"},
        {"00B0000002 9000", "00B0000002=9000"},
        {"00B0000001 9000", "00B0000001=9000"},
        {"00B0000002 AABB9000", "00B0000002=AABB9000"},
        {"805C000204 9000", "805C000204=9000"},
        {"00D6000001 AABBCC 6700", "00D6000001AABBCC=6700"},
        {"00D6000002 9000", "00D60000029000="},
        {"00D6000001 90 00", "00D60000019000="},
        {"00D6000002 AA 6A 82", "00D6000002AA6A82="},
        {"00D6000004 9000", "00D60000049000="},
        {"00D60000 000002 9000", "00D600000000029000="},
        {"00 B0 00 90 00", "00B0009000="},
        {"00 B0 95 00", "00B09500="},
        {"00A4000002DDF1 90", "00A4000002DDF190="},
        {"00A4000002DDF19000", "00A4000002DDF19000="},
        {"00A4000002DDF1 1234", "00A4000002DDF11234="},
        {"00A4000002DDF1 9000 = 6700", "00A4000002DDF19000=6700"},
        {"00A4000002DDF1 9000\n< 6700", "00A4000002DDF19000=6700"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        reads_as(rows[i][0], rows[i][1]);
}

static void a_refusal_shows_the_accepted_form(void)
{
    static const char *const texts[] = {
        "/select A000",
        "00A4",
        "= 9000",
        "00A40000 = 90",
        "00A40000 != 9000",
        "00A40000 61*",
        "00A40000 SW=0x9 0",
        "00A4000002(DDF1)",
        "00A40000 = 9000|12",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        ASSERT_HOLDS(reading_of(texts[i]).text, " as in '00 ");
    ASSERT_HOLDS(reading_of("00D6000002 (9000)").text, "may be data");
    ASSERT_HOLDS(reading_of("00A40000\n/* 00A40000").text, "inside a comment");
}

static void answers_match_as_written(void)
{
    CU_ASSERT(answer_matches("9000", "AB9000") && !answer_matches("9000", "90006A82"));
    CU_ASSERT(answer_matches("XX9000", "AB9000") && !answer_matches("XX9000", "ABCD9000"));
    CU_ASSERT(answer_matches("9000|63CX", "63C2") && !answer_matches("9000|63CX", "6300"));
    CU_ASSERT(answer_matches("6F*84*9000", "6F10849000009000"));
    CU_ASSERT(!answer_matches("6F*84*9000", "6F18409000") && !answer_matches("90*9000", "9000"));
    CU_ASSERT(answer_tells_length("6A82|61XX") && !answer_tells_length("9000|61XX"));
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(each_form_reads_the_same),
        TEST(only_bytes_past_the_command_are_an_answer),
        TEST(a_refusal_shows_the_accepted_form),
        TEST(answers_match_as_written),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
