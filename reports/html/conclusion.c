/* The answer, what it rests on, and what it does not cover. */
#include "parts.h"

static void put_count(FILE *out, size_t count, const char *what)
{
    if (count)
        put(out, words("<li>%s: <b>%zu</b></li>\n", "<li>%s：<b>%zu</b></li>\n"), what, count);
}

static size_t failures_in(const struct results *results, const struct item_table *table)
{
    size_t failures = 0;
    for (size_t i = 0; i < results->count; i++)
        failures += results->cases[i].outcome.verdict == VERDICT_FAIL &&
                    item_row_of(&results->cases[i], table);
    return failures;
}

static void put_failures(FILE *out, const struct results *results, const struct coverage *coverage)
{
    size_t in_part_6 = coverage->verdicts[VERDICT_FAIL];
    size_t of_card = failures_in(results, &card_items);
    size_t of_terminal = failures_in(results, &terminal_items);
    size_t extra = suite_totals(results, "extra").verdicts[VERDICT_FAIL];
    size_t named = in_part_6 + of_card + of_terminal + extra;
    size_t all = results_totals(results).verdicts[VERDICT_FAIL];
    put_count(out, in_part_6, words("Cases of part 6 that failed", "第 6 部分中失败的用例"));
    put_count(out, of_card, words("Items of table 2 that failed", "表 2 中失败的项目"));
    put_count(out, of_terminal,
              words("Items of table 3 that failed, which concern the terminal and not the card",
                    "表 3 中失败的项目（针对终端，不针对卡片）"));
    put_count(out, all - size_min(named, all), words("Other failures", "其他失败的用例"));
    if (extra)
        put(out,
            words("<li>Extra cases that failed: <b>%zu</b>. Part 6 has no method for these, but "
                  "each checks a rule of parts 2 to 4, and the card broke it.</li>\n",
                  "<li>失败的附加用例：<b>%zu</b>。第 6 部分未规定其检测方法，"
                  "但它们检查的是第 2 至 4 部分的要求，卡片违反了这些要求。</li>\n"),
            extra);
}

static void put_gaps(FILE *out, const struct results *results, const struct coverage *coverage)
{
    put_count(out, results_totals(results).verdicts[VERDICT_ERROR],
              words("Cases that could not be judged", "无法判定的用例"));
    put_count(out, coverage->verdicts[VERDICT_SKIPPED],
              words("Cases of part 6 that were skipped", "第 6 部分中跳过的用例"));
    put_count(out, coverage->absent,
              words("Cases of part 6 that were not in this run", "第 6 部分中本次未运行的用例"));
    if (!results->finished)
        put(out, "<li>%s</li>\n", words("The run did not finish.", "本次运行未正常结束。"));
    for (size_t i = 0; i < results->troubles.count; i++)
        put(out, words("<li>Trouble: %s</li>\n", "<li>异常：%s</li>\n"),
            TRANSLATED(results->troubles.items[i]));
}

/* Such as "rows 1–16, 18 were not tested". */
static void put_untested_rows(FILE *out, const struct results *results,
                              const struct item_table *table, const char *name)
{
    char rows[256] = "";
    for (unsigned row = 1; row <= table->rows; row++) {
        unsigned first = row;
        while (row <= table->rows && !item_was_tested(results, table, row))
            row++;
        if (row > first)
            string_append(rows, sizeof rows, "%s%u", rows[0] ? words(", ", "、") : "", first);
        if (row > first + 1)
            string_append(rows, sizeof rows, "–%u", row - 1);
    }
    if (rows[0])
        put(out, words(" Not tested in %s: items <b>%s</b>.", "%s未检测的项目：第 <b>%s</b> 项。"),
            name, rows);
    else
        put(out, words(" Every item of %s was tested.", "%s的项目已全部检测。"), name);
}

void put_conclusion(FILE *out, const struct results *results)
{
    enum conformity conformity = conformity_of(results);
    struct coverage coverage = coverage_of(results, NULL);
    if (results->reference_card)
        put(out, "<p class='notice'><b>%s</b> %s</p>\n", reference_notice(),
            words("It tested the simulated card that comes with rhctest, and no product.",
                  "被测对象是 rhctest 自带的模拟卡，不是任何产品。"));
    put(out, "<div class='conclusion %s'>\n<p class='answer'>%s</p>\n",
        conformity_class(conformity), conformity_label(conformity));
    put(out,
        words("<p><b>%zu</b> of the %zu cases of part 6 (clauses 5.3 and 5.4) passed.</p>\n<ul>\n",
              "<p>第 6 部分（5.3、5.4）的用例通过 <b>%zu</b> 个，共 %zu 个。</p>\n<ul>\n"),
        coverage.verdicts[VERDICT_PASS], coverage.required);
    put_failures(out, results, &coverage);
    put_gaps(out, results, &coverage);
    put(out, "</ul>\n<p class='scope'>%s",
        words("This holds for this sample, and for what was tested.",
              "本结论仅对本样品及已检测的项目有效。"));
    put_untested_rows(out, results, &card_items, words("table 2 (card)", "表 2（用户卡）"));
    put_untested_rows(out, results, &terminal_items, words("table 3 (terminal)", "表 3（终端）"));
    put(out, "</p>\n</div>\n");
}
