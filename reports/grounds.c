#include "grounds.h"

#include "language.h"
#include "translation.h"

#include <stdlib.h>

struct teller {
    const struct results *results;
    ground_printer *print;
    void *context;
};

const char *conclusion_heading(enum product product)
{
    return product == CARD ? words("Conclusion on the card", "卡片结论")
                           : words("Conclusion on the terminal", "终端结论");
}

const char *conformity_label(enum conformity conformity)
{
    const char *labels[CONFORMITIES] = {
        words("Does not conform", "不符合"), words("Incomplete", "检测不完整"),
        words("Passes, uncertified", "通过，但不构成认证"), words("Conforms", "符合")};
    return labels[conformity];
}

enum verdict conformity_look(enum conformity conformity)
{
    if (conformity == CONFORMS)
        return VERDICT_PASS;
    return conformity == DOES_NOT_CONFORM ? VERDICT_FAIL : VERDICT_SKIPPED;
}

static void tell_count(const struct teller *teller, size_t count, const char *what)
{
    if (count)
        teller->print(teller->context, what, count);
}

static void tell_if(const struct teller *teller, bool holds, const char *sentence)
{
    if (holds)
        teller->print(teller->context, sentence, 0);
}

static void tell_card_failures(const struct teller *teller, const struct coverage *coverage)
{
    const struct results *results = teller->results;
    const struct scheme *scheme = scheme_of(results);
    size_t required = coverage->verdicts[VERDICT_FAIL];
    size_t extra = suite_totals(results, "extra").verdicts[VERDICT_FAIL];
    size_t all = product_totals(results, CARD).verdicts[VERDICT_FAIL];
    size_t items = 0;
    for (size_t i = 0; i < results->count; i++)
        items += results->cases[i].outcome.verdict == VERDICT_FAIL &&
                 item_row_of(&results->cases[i], &scheme->card_items);
    tell_count(teller, required, TRANSLATED(scheme->failed));
    tell_count(teller, items, TRANSLATED(scheme->card_items.failed));
    tell_count(teller, all - size_min(required + items + extra, all),
               words("Other failures", "其他失败的用例"));
    tell_count(teller, extra, words("Extra cases that failed", "失败的附加用例"));
    tell_if(teller, extra, TRANSLATED(scheme->why_extra_counts));
}

static void tell_of_card(const struct teller *teller)
{
    struct coverage coverage = coverage_of(teller->results, NULL);
    tell_card_failures(teller, &coverage);
    tell_count(teller, product_totals(teller->results, CARD).verdicts[VERDICT_ERROR],
               words("Cases that could not be judged", "无法判定的用例"));
    tell_count(teller, coverage.verdicts[VERDICT_SKIPPED],
               TRANSLATED(scheme_of(teller->results)->skipped));
    tell_count(teller, coverage.absent, TRANSLATED(scheme_of(teller->results)->absent));
    tell_count(teller, coverage.shortfalls[FEW_STREAMS],
               words("Cases that passed on under 100 streams", "以不足 100 个序列通过的用例"));
    tell_count(teller, coverage.shortfalls[MILDER_RULE],
               words("Cases that passed by NIST's rule, and fail the default one",
                     "按 NIST 规则通过、但按默认规则失败的用例"));
    tell_count(
        teller, coverage.shortfalls[FEW_PULLS],
        words("Cases that passed on under 3 pulls of the card", "以不足 3 次拔卡通过的用例"));
}

static void tell_of_terminal(const struct teller *teller)
{
    const struct item_table *items = &scheme_of(teller->results)->terminal_items;
    tell_count(teller, product_totals(teller->results, TERMINAL).verdicts[VERDICT_FAIL],
               TRANSLATED(items->failed));
    tell_count(teller, untested_items(teller->results, items), TRANSLATED(items->unjudged));
}

static void tell_why_uncertified(const struct teller *teller)
{
    const struct results *results = teller->results;
    tell_if(teller, results->reference_card,
            words("The card was rhctest's reference card.", "被测卡片是 rhctest 的参考卡。"));
    tell_if(teller, results->facts[FACT_FAULT],
            words("A fault was injected.", "运行中注入了故障。"));
    if (results->real_cipher)
        return;
    const char *cipher = results->facts[FACT_CIPHER];
    char *sentence =
        string_format(words("No real card's cipher is on record for every case. The cipher: %s.",
                            "没有记录表明全部用例都使用了真实卡片的密码算法。所用算法：%s。"),
                      cipher ? TRANSLATED(cipher) : words("not given", "未填写"));
    tell_if(teller, true, sentence);
    free(sentence);
}

void tell_grounds(const struct results *results, enum product product, ground_printer *print,
                  void *context)
{
    const struct teller teller = {results, print, context};
    if (product == CARD)
        tell_of_card(&teller);
    else
        tell_of_terminal(&teller);
    tell_if(&teller, !results->finished, words("The run did not finish.", "本次运行未正常结束。"));
    tell_count(&teller, results->troubles.count,
               words("Troubles outside the cases", "用例之外的异常"));
    if (conformity_of(results, product) == PASSES_UNCERTIFIED)
        tell_why_uncertified(&teller);
    if (product != CARD)
        return;
    size_t replaced = 0;
    for (size_t i = 0; i < results->count; i++)
        replaced += results->cases[i].replaced_errors.count > 0;
    tell_count(&teller, replaced,
               words("Cases with an error that another verdict replaced",
                     "曾经出错、后由其他结果取代的用例"));
    tell_if(
        &teller, results_disagree_on(results, FACT_PROFILE_DIGEST),
        words("The merged runs had different profiles.", "合并的各次运行使用了不同的配置文件。"));
}

static char *ids_with_error(const struct results *results, const char *message)
{
    struct string_stream ids;
    FILE *out = string_stream_open(&ids);
    for (size_t i = 0, listed = 0; i < results->count; i++)
        if (string_list_has(&results->cases[i].replaced_errors, message))
            fprintf(out, "%s%s", listed++ ? " " : "", results->cases[i].id);
    return string_stream_close(&ids);
}

struct string_list describe_replaced_errors(const struct results *results)
{
    struct string_list messages = {0};
    struct string_list lines = {0};
    for (size_t i = 0; i < results->count; i++)
        string_list_add_all(&messages, &results->cases[i].replaced_errors);
    for (size_t i = 0; i < messages.count; i++) {
        char *ids = ids_with_error(results, messages.items[i]);
        string_list_addf(&lines, words("%s: %s", "%s：%s"), ids, TRANSLATED(messages.items[i]));
        free(ids);
    }
    string_list_free(&messages);
    return lines;
}
