#include "verdict_words.h"

#include "bytes.h"

#include <string.h>

enum { LONGEST_VERDICT = 96 };

/* An x is left out, as it ticks a box for some and means wrong to others; so are yes and no. */
static const char *const cores[WORD_OTHER][32] = {
    [WORD_UNTESTED] = {"nottested", "untested",   "notrun",  "notdone",   "notapplicable", "skip",
                       "skipped",   "incomplete", "pending", "未测",      "未测试",        "未检",
                       "未检测",    "未检验",     "未做",    "未运行",    "待测",          "待检",
                       "不适用",    "不涉及",     "跳过",    "检测不完整"},
    [WORD_PASS] = {"pass",     "passed",     "passes", "ok",       "okay",      "conform",
                   "conforms", "conforming", "comply", "complies", "compliant", "qualified",
                   "合格",     "通过",       "符合",   "满足",     "达标",      "成功",
                   "√",        "✓",          "✔",      "✅",        "☑"},
    [WORD_FAIL] = {"fail", "failed", "fails", "failure", "ng", "nok", "失败", "×", "✗", "✘", "❌"},
    [WORD_ERROR] = {"error", "出错"},
};

/* A phrase is: [opening] [negation] core [closing]. */
static const char *const openings[] = {"test", "marked", "测试", "检测",
                                       "检验", "试验",   "填为", NULL};
static const char *const negations[] = {"not",    "no",      "non",    "un",   "doesnot",
                                        "didnot", "doesn't", "didn't", "不",   "未",
                                        "没",     "没有",    "未能",   "不能", NULL};
static const char *const closings[] = {"要求",     "标准",     "规定", "标准要求",
                                       "技术要求", "规定要求", NULL};

/* The length of the longest of the words that the text starts with, or 0. */
static size_t longest_of(const char *text, const char *const *words)
{
    size_t longest = 0;
    for (; *words; words++)
        if (strlen(*words) > longest && strncmp(text, *words, strlen(*words)) == 0)
            longest = strlen(*words);
    return longest;
}

/* These two move the text past what they take. */
static enum word take_core(const char **text)
{
    for (enum word word = WORD_UNTESTED; word < WORD_OTHER; word++) {
        size_t length = longest_of(*text, cores[word]);
        *text += length;
        if (length > 0)
            return word;
    }
    return WORD_OTHER;
}

static enum word take_phrase(const char **text)
{
    enum word word = take_core(text);
    if (word == WORD_OTHER) {
        *text += longest_of(*text, openings);
        word = take_core(text);
    }
    if (word == WORD_OTHER && longest_of(*text, negations)) {
        *text += longest_of(*text, negations);
        word = take_core(text) == WORD_PASS ? WORD_FAIL : WORD_OTHER;
    }
    *text += longest_of(*text, closings);
    return word;
}

/* Spaces, strokes and brackets do not count. False if it is too long for a verdict. */
static bool squeeze(const char *folded, char out[LONGEST_VERDICT + 1])
{
    static const char *const emoji_style = "\uFE0F";
    for (size_t length = 0; *folded; folded++) {
        if (strncmp(folded, emoji_style, strlen(emoji_style)) == 0)
            folded += strlen(emoji_style) - 1;
        else if (strchr(" -/\\()[].", *folded))
            continue;
        else if (length == LONGEST_VERDICT)
            return false;
        else
            out[length++] = *folded;
    }
    return true;
}

enum word cell_word(const char *folded)
{
    static const struct {
        const char *letters;
        enum word word;
    } short_forms[] = {
        {"", WORD_NONE},       {"p", WORD_PASS},      {"f", WORD_FAIL},
        {"na", WORD_UNTESTED}, {"nt", WORD_UNTESTED},
    };
    char squeezed[LONGEST_VERDICT + 1] = "";
    if (!squeeze(folded, squeezed))
        return WORD_OTHER;
    for (size_t i = 0; i < COUNT_OF(short_forms); i++)
        if (strcmp(squeezed, short_forms[i].letters) == 0)
            return short_forms[i].word;
    /* Several phrases must agree, as in "合格 (pass)". */
    const char *rest = squeezed;
    enum word word = take_phrase(&rest);
    while (*rest && word != WORD_OTHER)
        if (take_phrase(&rest) != word)
            word = WORD_OTHER;
    return word;
}
