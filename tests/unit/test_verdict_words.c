/* The worksheet's verdicts, as people type them. */
#include "cells.h"
#include "support.h"
#include "verdict_words.h"

/* The texts are parted by commas. */
static void all_mean(enum word word, const char *texts)
{
    char *copy = string_copy(texts);
    for (char *text = strtok(copy, ","); text; text = strtok(NULL, ",")) {
        char *folded = cell_fold(text);
        if (cell_word(folded) != word)
            fprintf(stderr, "'%s' is misread\n", text);
        CU_ASSERT_EQUAL(cell_word(folded), word);
        free(folded);
    }
    free(copy);
}

static void verdicts_are_read_in_both_languages(void)
{
    all_mean(WORD_PASS, "P,Passed.,Conforms,complies,test passed,符合要求,符合标准要求,检测合格,"
                        "满足要求,通过,合格（Pass）,Pass/通过,√ 合格,✔\uFE0F,填为合格");
    all_mean(WORD_FAIL, "F,FAIL,失败,测试失败,N.G.,NOK,Does not conform,does-not-conform,"
                        "non-compliant,unqualified,不符合要求,不合格 Fail,填为不合格");
    all_mean(WORD_UNTESTED,
             "N/A,skip,Skipped,跳过,not run,未运行,Not tested,未检测,检测不完整,待测");
    all_mean(WORD_ERROR, "ERROR,出错");
    all_mean(WORD_NONE, "/,\\,——");
    all_mean(WORD_OTHER, "基本合格,合格?,pass/fail,合格 不合格,× 合格,not fail,不不合格,要求,test,"
                         "是,no,x,passport,合格否,是否合格,通不过,pass not");
}

static void a_negated_pass_is_a_failure(void)
{
    static const char *const negations[] = {"不",   "未",  "没有",    "未能",     "检测不",
                                            "not ", "No ", "didn’t ", "does not "};
    static const char *const passes[] = {"合格", "通过", "符合要求", "满足",
                                         "pass", "OK",   "comply"};
    for (size_t i = 0; i < COUNT_OF(negations); i++) {
        for (size_t j = 0; j < COUNT_OF(passes); j++) {
            char *text = string_format("%s%s", negations[i], passes[j]);
            all_mean(WORD_FAIL, text);
            free(text);
        }
    }
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(verdicts_are_read_in_both_languages),
        TEST(a_negated_pass_is_a_failure),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
