/* Text on its way to and from the system, under locales that need not be installed. */
#include "os/encoding.h"
#include "os/process.h"
#include "support.h"
#include "text.h"

static void converts(char *(*convert)(const char *text), const char *text, const char *expected)
{
    char *converted = convert(text);
    CU_ASSERT_STRING_EQUAL(converted, expected);
    free(converted);
}

static void the_locale_names_the_encoding(void)
{
    static const char *const chinese[] = {"zh_CN.GBK", "zh_CN.gb2312", "zh_CN.GB-18030",
                                          "zh_SG.gbk@x"};
    static const char *const others[] = {"zh_CN.UTF-8", "zh_CN", "C", "zh_CN.GBKX", "gbk"};
    for (size_t i = 0; i < COUNT_OF(chinese); i++) {
        setenv("LC_ALL", chinese[i], 1);
        converts(text_to_console, "卡 1", "\xBF\xA8 1");
        converts(text_to_system, "卡 1", "\xBF\xA8 1");
        converts(text_from_system, "\xBF\xA8 1", "卡 1");
    }
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        setenv("LC_ALL", others[i], 1);
        converts(text_to_console, "卡", "卡");
        converts(text_from_system, "\xBF\xA8", "\xBF\xA8");
    }
}

static void the_character_type_goes_before_the_language(void)
{
    setenv("LC_ALL", "", 1);
    setenv("LANG", "zh_CN.GBK", 1);
    setenv("LC_CTYPE", "C.UTF-8", 1);
    converts(text_to_console, "卡", "卡");
    unsetenv("LC_CTYPE");
    converts(text_to_console, "卡", "\xBF\xA8");
}

static void the_console_gets_only_what_it_can_show(void)
{
    setenv("LC_ALL", "zh_CN.GBK", 1);
    converts(text_to_console, "\U00020000卡\xE5", "?\xBF\xA8?");
    converts(text_to_system, "\U00020000", "\x95\x32\x82\x36");
    setenv("LC_ALL", "zh_CN.GB18030", 1);
    converts(text_to_console, "\U00020000", "\x95\x32\x82\x36");
}

static void a_name_that_is_no_gbk_comes_back_whole(void)
{
    static const char *const names[] = {"卡.ini", "\xFF\xFF\xFF", "\xBF", "\x80\xBF\xA8\x81\x30"};
    setenv("LC_ALL", "zh_CN.GBK", 1);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char *text = text_from_system(names[i]);
        converts(text_to_system, text, names[i]);
        free(text);
    }
    char *text = text_from_system("\xBF\xA8\xFF");
    converts(text_printable, text, "卡\\xFF");
    free(text);
}

static void the_shell_hears_and_answers_in_gbk(void)
{
    setenv("LC_ALL", "zh_CN.GBK", 1);
    struct process_end end =
        process_run("printf 卡 | od -An -tx1; printf 数; exit 7", ".", NULL, 60);
    CU_ASSERT(end.how == PROCESS_EXITED && end.number == 7);
    ASSERT_HOLDS(end.output, " bf a8 数");
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(the_locale_names_the_encoding),
        TEST(the_character_type_goes_before_the_language),
        TEST(the_console_gets_only_what_it_can_show),
        TEST(a_name_that_is_no_gbk_comes_back_whole),
        TEST(the_shell_hears_and_answers_in_gbk),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
