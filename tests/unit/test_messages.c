/* Texts in two languages: nesting, positions, plurals and cutting. */
#include "support.h"

static bool reads_in(enum language language, const char *text, const char *expected)
{
    char *version = message_in(language, text);
    bool same = strcmp(version, expected) == 0;
    if (!same)
        fprintf(stderr, "\n'%s' should be '%s'\n", version, expected);
    free(version);
    return same;
}

#define ASSERT_READS(text, english, chinese)               \
    CU_ASSERT(reads_in(LANGUAGE_ENGLISH, text, english) && \
              reads_in(LANGUAGE_CHINESE, text, chinese))

static void the_catalogue_gives_both_versions(void)
{
    ASSERT_READS(_("Does not conform"), "Does not conform", "不符合");
    ASSERT_READS(_("no such message"), "no such message", "no such message");
    CU_ASSERT(!message_has_versions(_("")));
    CU_ASSERT_PTR_NULL(_(NULL));
}

static void each_version_takes_its_own_arguments(void)
{
    char text[256];
    string_print(text, sizeof text, _("%s: %s"), "EF05", _("Conforms"));
    string_print(text, sizeof text, _("%s: %s"), _("Conclusion on the card"), text);
    ASSERT_READS(text, "Conclusion on the card: EF05: Conforms", "卡片结论：EF05：符合");
    string_append(text, sizeof text, " [%s]", _("Conforms"));
    ASSERT_READS(text, "Conclusion on the card: EF05: Conforms [Conforms]",
                 "卡片结论：EF05：符合 [符合]");
}

static void a_translation_may_reorder_arguments(void)
{
    char text[256];
    char *format = message_pair("%d bytes of %s", "%2$s的 %1$d 字节");
    char *file = message_pair("the photo", "照片");
    string_print(text, sizeof text, format, 8, file);
    ASSERT_READS(text, "8 bytes of the photo", "照片的 8 字节");
    free(format);
    format =
        message_pair("%02X %.1f %zu %ju %lu %c 9%%", "9%% %6$c %5$lu %4$ju %3$zu %2$.1f %1$02X");
    string_print(text, sizeof text, format, 10, 2.5, (size_t)3, UINTMAX_MAX, 5UL, 'x');
    ASSERT_READS(text, "0A 2.5 3 18446744073709551615 5 x 9%",
                 "9% x 5 18446744073709551615 3 2.5 0A");
    free(format);
    free(file);
}

static void only_english_has_a_plural(void)
{
    static const char one[] = "\n%zu case: %zu passed, %zu failed, %zu in error, %zu skipped; ";
    static const char many[] = "\n%zu cases: %zu passed, %zu failed, %zu in error, %zu skipped; ";
    static const char chinese[] = "\n共 %zu 个用例：%zu 通过，%zu 失败，%zu 出错，%zu 跳过；";
    ASSERT_READS(P_(one, many, 0), many, chinese);
    ASSERT_READS(P_(one, many, 1), one, chinese);
    ASSERT_READS(P_(one, many, 2), many, chinese);
    ASSERT_READS(P_("no such", "none such", 2), "none such", "none such");
}

static void a_cut_leaves_whole_characters_of_both(void)
{
    static const char english[] = "the card went mute";
    static const char chinese[] = "卡片不再应答";
    char *pair = message_pair(english, chinese);
    for (size_t size = 1; size <= strlen(pair) + 1; size++) {
        char *buffer = memory_new(size);
        string_print(buffer, size, "%s", pair);
        char *first = message_in(LANGUAGE_ENGLISH, buffer);
        char *second = message_in(LANGUAGE_CHINESE, buffer);
        CU_ASSERT(strncmp(first, english, strlen(first)) == 0);
        if (message_has_versions(buffer))
            CU_ASSERT(strncmp(second, chinese, strlen(second)) == 0 && strlen(second) % 3 == 0);
        CU_ASSERT(size < 12 || (first[0] && second[0] == chinese[0]));
        CU_ASSERT((strcmp(buffer, pair) == 0) == (size > strlen(pair)));
        free(first);
        free(second);
        free(buffer);
    }
    free(pair);
}

static void texts_compare_by_their_english(void)
{
    CU_ASSERT(message_equals(_("Conforms"), "Conforms"));
    CU_ASSERT(!message_equals(_("Conforms"), "符合"));
    CU_ASSERT(!message_equals(_("Conforms"), _("Does not conform")));
    CU_ASSERT(message_holds(_("Does not conform"), "not"));
    CU_ASSERT(!message_holds(_("Does not conform"), "符合"));
}

int main(void)
{
    static const struct unit_test tests[] = {
        TEST(the_catalogue_gives_both_versions),     TEST(each_version_takes_its_own_arguments),
        TEST(a_translation_may_reorder_arguments),   TEST(only_english_has_a_plural),
        TEST(a_cut_leaves_whole_characters_of_both), TEST(texts_compare_by_their_english),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
