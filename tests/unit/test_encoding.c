/* Text on its way to and from the system, under locales that need not be installed. */
#include "os/encoding.h"
#include "os/process.h"
#include "portable.h"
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
        set_variable("LC_ALL", chinese[i]);
        converts(text_to_console, "卡 1", "\xBF\xA8 1");
        converts(text_to_system, "卡 1", "\xBF\xA8 1");
        converts(text_from_system, "\xBF\xA8 1", "卡 1");
    }
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        set_variable("LC_ALL", others[i]);
        converts(text_to_console, "卡", "卡");
        converts(text_from_system, "\xBF\xA8", "\xBF\xA8");
    }
}

static void the_character_type_goes_before_the_language(void)
{
    set_variable("LC_ALL", "");
    set_variable("LANG", "zh_CN.GBK");
    set_variable("LC_CTYPE", "C.UTF-8");
    converts(text_to_console, "卡", "卡");
    set_variable("LC_CTYPE", "");
    converts(text_to_console, "卡", "\xBF\xA8");
}

static void the_console_gets_only_what_it_can_show(void)
{
    set_variable("LC_ALL", "zh_CN.GBK");
    converts(text_to_console, "\U00020000卡\xE5", "?\xBF\xA8?");
    if (text_to_gb18030("\U00020000", (uint8_t[4]){0}, 4) == 0 && IS_WINDOWS) {
        printf("(the rest is skipped: Wine has no GB 18030) ");
        return;
    }
    converts(text_to_system, "\U00020000", "\x95\x32\x82\x36");
    set_variable("LC_ALL", "zh_CN.GB18030");
    converts(text_to_console, "\U00020000", "\x95\x32\x82\x36");
}

static void a_name_that_is_no_gbk_comes_back_whole(void)
{
    static const char *const names[] = {"卡.ini", "\xFF\xFF\xFF", "\xBF", "\x80\xBF\xA8\x81\x30"};
    set_variable("LC_ALL", "zh_CN.GBK");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char *text = text_from_system(names[i]);
        converts(text_to_system, text, names[i]);
        free(text);
    }
    char *text = text_from_system("\xBF\xA8\xFF");
    converts(text_printable, text, "卡\\xFF");
    free(text);
}

static void a_program_may_answer_in_either(void)
{
    set_variable("LC_ALL", "zh_CN.GBK");
    converts(text_from_program, "\xBF\xA8 1", "卡 1");
    converts(text_from_program, "卡片 1", "卡片 1");
    converts(text_from_program, "\xD0\xBE\xC6\xAC 1", "芯片 1");
}

#ifndef _WIN32
static void the_shell_hears_and_answers_in_gbk(void)
{
    set_variable("LC_ALL", "zh_CN.GBK");
    struct process_end end =
        process_run("printf 卡 | od -An -tx1; printf 数; exit 7", ".", NULL, 60);
    CU_ASSERT(end.how == PROCESS_EXITED && end.number == 7);
    ASSERT_HOLDS(end.output, " bf a8 数");
}
#endif

int main(void)
{
    const struct unit_test tests[] = {
        TEST(the_locale_names_the_encoding),
        TEST(the_character_type_goes_before_the_language),
        TEST(the_console_gets_only_what_it_can_show),
        TEST(a_name_that_is_no_gbk_comes_back_whole),
        TEST(a_program_may_answer_in_either),
#ifndef _WIN32
        TEST(the_shell_hears_and_answers_in_gbk),
#endif
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
