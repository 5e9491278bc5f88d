/* The card's readings, notes, what was not tested, and the place to sign. */
#include "parts.h"

#include "reasons.h"

static void put_list(FILE *out, const char *heading, const struct string_list *list)
{
    if (!list->count)
        return;
    put(out, "<section class='whole'>\n<h2>%s</h2>\n<ul>\n", heading);
    for (size_t i = 0; i < list->count; i++)
        put(out, "<li>%s</li>\n", TRANSLATED(list->items[i]));
    put(out, "</ul>\n</section>\n");
}

void put_remarks(FILE *out, const struct results *results)
{
    put_list(out,
             words("Readings: what the card does where the standard allows a choice",
                   "卡片行为：标准允许多种做法之处，本卡的做法"),
             &results->readings);
    put_list(out, words("Notes", "备注"), &results->notes);
    struct string_list replaced = describe_replaced_errors(results);
    put_list(out,
             words("Errors that another run's verdict replaced", "被其他运行的结果取代的出错记录"),
             &replaced);
    string_list_free(&replaced);
}

static void put_group(FILE *out, const struct results *results, const struct case_result *first)
{
    put(out, "<li>");
    put_verdict(out, first->outcome.verdict);
    put(out, " %s<p>", TRANSLATED(first->outcome.message));
    for (const struct case_result *other = first; other < results->cases + results->count; other++)
        if (share_reason(other, first))
            put(out, "<span>%s</span> ", other->id);
    put(out, "</p></li>\n");
}

void put_untested(FILE *out, const struct results *results)
{
    put(out, "<section class='whole'>\n<h2>%s</h2>\n<ul class='untested'>\n",
        words("What was not tested, and why", "未检测的内容及原因"));
    const struct scheme *scheme = scheme_of(results);
    long start = ftell(out);
    for (size_t i = 0; i < results->count; i++)
        if (is_first_with_reason(results, &results->cases[i]))
            put_group(out, results, &results->cases[i]);
    for (size_t i = 0; i < scheme->suite_count; i++) {
        struct coverage coverage = coverage_of(results, scheme->suites[i].name);
        if (coverage.absent)
            put(out,
                words("<li>%s: %zu of %zu cases were not selected for this run.</li>\n",
                      "<li>%s：%zu 个用例（共 %zu 个）未选入本次运行。</li>\n"),
                TRANSLATED(scheme->suites[i].label), coverage.absent, coverage.required);
    }
    if (untested_items(results, &scheme->card_items) ||
        untested_items(results, &scheme->terminal_items))
        put(out, "<li>%s</li>\n", TRANSLATED(scheme->how_items_are_tested));
    if (ftell(out) == start)
        put(out, "<li>%s</li>\n", words("Nothing was left out.", "无。"));
    put(out, "</ul>\n</section>\n");
}

void put_signatures(FILE *out, const char *notice, bool with_seal)
{
    const char *roles[] = {words("Tested by", "检测"), words("Reviewed by", "审核"),
                           words("Approved by", "批准")};
    put(out, "<section class='signatures whole'>\n<h2>%s</h2>\n", words("Signatures", "签署"));
    if (notice[0])
        put(out, "<p class='notice'><b>%s</b></p>\n", notice);
    put(out, "<div>\n");
    for (size_t i = 0; i < COUNT_OF(roles); i++)
        put(out, "<div><p>%s</p><p>%s</p></div>\n", roles[i], words("Date", "日期"));
    if (with_seal)
        put(out, "<div class='seal'>%s</div>\n", words("Laboratory's seal", "检测机构（盖章）"));
    put(out, "</div>\n</section>\n");
}
