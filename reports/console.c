#include "console.h"

#include "clock.h"
#include "columns.h"
#include "explanation.h"
#include "grounds.h"
#include "language.h"
#include "reasons.h"
#include "selftest_report.h"
#include "text.h"
#include "translation.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    PROGRESS_WIDTH = 78,
    IDS_PER_LINE = 8,
    SECONDS_OF_SILENCE = 60,
};

static const struct {
    const char *label;
    const char *label_zh;
    const char *colour;
} styles[VERDICTS] = {
    [VERDICT_PASS] = {"pass", "通过", "\033[32m"},
    [VERDICT_FAIL] = {"FAIL", "失败", "\033[1;31m"},
    [VERDICT_ERROR] = {"ERROR", "出错", "\033[1;35m"},
    [VERDICT_SKIPPED] = {"skip", "跳过", "\033[33m"},
};

struct console console_open(FILE *out, bool verbose)
{
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    bool interactive = isatty(fileno(out)) && !(terminal && strcmp(terminal, "dumb") == 0);
    return (struct console){out, interactive, interactive && !(no_colour && no_colour[0]),
                            .verbose = verbose, .last_output = clock_seconds()};
}

static void clear_progress(struct console *console)
{
    if (console->shows_progress)
        fprintf(console->out, "\r%*s\r", PROGRESS_WIDTH, "");
    console->shows_progress = false;
}

static void say(struct console *console, const char *format, ...) PRINTF_LIKE(2, 3);
static void say(struct console *console, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *raw = string_vformat(format, arguments);
    va_end(arguments);
    char *text = text_printable(raw);
    clear_progress(console);
    fputs(text, console->out);
    console->last_output = clock_seconds();
    free(text);
    free(raw);
}

static void say_in_colour(struct console *console, enum verdict verdict, const char *text,
                          int width)
{
    clear_progress(console);
    fprintf(console->out, "%s%-*s%s", console->colour ? styles[verdict].colour : "",
            PADDED(text, width), console->colour ? "\033[0m" : "");
}

static void say_verdict(struct console *console, enum verdict verdict)
{
    say_in_colour(console, verdict, words(styles[verdict].label, styles[verdict].label_zh), 6);
}

void console_heading(struct console *console, const struct results *results)
{
    char *const *facts = results->facts;
    say(console, "rhctest %s: %s%s%s\n", facts[FACT_TOOL_VERSION],
        facts[FACT_SAMPLE] ? facts[FACT_SAMPLE] : "", facts[FACT_SAMPLE] ? ", " : "",
        TRANSLATED(facts[FACT_READER]));
    if (facts[FACT_BUILD])
        say(console, words("Build: %s\n", "构建版本：%s\n"), facts[FACT_BUILD]);
    if (facts[FACT_KEYS])
        say(console, words("Keys: %s; %s\n", "密钥：%s；%s\n"), TRANSLATED(facts[FACT_KEYS]),
            TRANSLATED(facts[FACT_CIPHER]));
    say(console, "\n");
    fflush(console->out);
}

void console_progress(struct console *console, const char *format, ...)
{
    double now = clock_seconds();
    if (!console->interactive && now < console->last_output + SECONDS_OF_SILENCE)
        return;
    va_list arguments;
    va_start(arguments, format);
    char *raw = string_vformat(format, arguments);
    va_end(arguments);
    char *line = text_printable(TRANSLATED(raw));
    line[size_min(strcspn(line, "\n"), columns_fitting(line, PROGRESS_WIDTH))] = '\0';
    if (console->interactive)
        fprintf(console->out, "\r%-*s", PADDED(line, PROGRESS_WIDTH));
    else
        say(console, "%s\n", line);
    console->shows_progress = console->interactive;
    fflush(console->out);
    free(line);
    free(raw);
}

void console_ask(struct console *console, const char *request)
{
    say(console, ">>> %s\n", TRANSLATED(request));
    fflush(console->out);
}

void console_case(struct console *console, const struct case_result *result)
{
    if (!console->verbose)
        return;
    say(console, "  ");
    say_verdict(console, result->outcome.verdict);
    say(console, "%-12s %-*s %6" PRIu64 " %s\n", result->id, PADDED(case_title(result), 52),
        result->apdus, words("APDUs", "条 APDU"));
    for (size_t i = 0; i < result->outcome.notes.count; i++)
        say(console, "%21s%s\n", "", TRANSLATED(result->outcome.notes.items[i]));
}

void console_statistics(struct console *console, const struct results *results)
{
    say(console, "%42s %s\n", "",
        words(" rows fewest passing  calibrated  NIST marks",
              " 行数     最少通过数    校准规则   NIST 标记"));
    for (const struct case_result *result = results->cases;
         result < results->cases + results->count; result++) {
        const struct outcome *outcome = &result->outcome;
        uint64_t fewest = outcome->row_count ? outcome->rows[0].passed : 0;
        size_t failing = 0;
        size_t marked = 0;
        for (size_t i = 0; i < outcome->row_count; i++) {
            fewest = outcome->rows[i].passed < fewest ? outcome->rows[i].passed : fewest;
            failing += outcome->rows[i].fails_calibrated;
            marked += outcome->rows[i].marked_by_nist;
        }
        char passing[48];
        snprintf(passing, sizeof passing, "%" PRIu64 " %s %" PRIu64, fewest, words("of", "/"),
                 outcome->row_count ? outcome->rows[0].total : 0);
        say_verdict(console, outcome->verdict);
        say(console, "%-7s %-*s %5zu %14s %6zu %s %11zu\n", result->id,
            PADDED(case_title(result), 28), outcome->row_count, passing, failing,
            words("fail", "失败"), marked);
    }
}

static enum verdict worst_verdict(const struct totals *totals)
{
    for (enum verdict verdict = VERDICT_FAIL; verdict < VERDICTS; verdict++)
        if (totals->verdicts[verdict])
            return verdict;
    return VERDICT_PASS;
}

void console_clause(struct console *console, const struct case_result *cases, size_t count)
{
    static const char *const english[VERDICTS] = {"passed", "failed", "in error", "skipped"};
    struct totals totals = {0};
    char counts[128] = "";
    for (size_t i = 0; i < count; i++)
        totals_add(&totals, &cases[i]);
    for (size_t verdict = 0; verdict < VERDICTS; verdict++)
        if (totals.verdicts[verdict])
            string_append(counts, sizeof counts, "%s%zu %s", counts[0] ? words(", ", "，") : "",
                          totals.verdicts[verdict],
                          words(english[verdict], styles[verdict].label_zh));
    say_verdict(console, worst_verdict(&totals));
    const char *title = TRANSLATED(cases->clause_title);
    say(console, "%-9s %-*s %s\n", cases->clause, PADDED(title, 45), counts);
    fflush(console->out);
}

static void say_in_full(struct console *console, const struct case_result *result)
{
    say(console, "\n");
    say_verdict(console, result->outcome.verdict);
    say(console, "%s %s\n", result->id, case_title(result));
    char *text = explain_case_in_language(result);
    for (const char *line = text; *line; line += strcspn(line, "\n") + 1)
        say(console, "  %.*s\n", (int)strcspn(line, "\n"), line);
    free(text);
}

static void say_group(struct console *console, const struct results *results, size_t first)
{
    const struct case_result *leader = &results->cases[first];
    say(console, "\n");
    say_verdict(console, leader->outcome.verdict);
    say(console, "%s", TRANSLATED(leader->outcome.message));
    for (size_t i = first, listed = 0; i < results->count; i++)
        if (share_reason(&results->cases[i], leader))
            say(console, "%s%s", listed++ % IDS_PER_LINE ? " " : "\n  ", results->cases[i].id);
    say(console, "\n");
}

static void say_list(struct console *console, const char *label, const struct string_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        say(console, words("%s%s: %s\n", "%s%s：%s\n"), i ? "" : "\n", label,
            TRANSLATED(list->items[i]));
}

static void say_origins(struct console *console, const struct results *results)
{
    struct string_list replaced = describe_replaced_errors(results);
    say_list(console, words("Replaced error", "被取代的出错记录"), &replaced);
    string_list_free(&replaced);
    if (results_disagree_on(results, FACT_PROFILE_DIGEST))
        say(console, words("\nProfile digests: %s\n", "\n配置文件摘要：%s\n"),
            results->facts[FACT_PROFILE_DIGEST]);
    say_list(console, words("Input's SHA-256", "输入文件的 SHA-256"), &results->inputs);
}

/* Of the cases that were selected, which is what the exit status goes by. */
static void say_how_it_went(struct console *console, const struct results *results,
                            const struct totals *totals)
{
    bool incomplete = totals->verdicts[VERDICT_ERROR] || totals->verdicts[VERDICT_SKIPPED] ||
                      results->troubles.count || !results->finished;
    const char *sentences[] = {
        product_totals(results, CARD).verdicts[VERDICT_FAIL]
            ? words("The sample failed.", "样品未通过。")
            : NULL,
        product_totals(results, TERMINAL).verdicts[VERDICT_FAIL]
            ? words("The terminal failed.", "终端未通过。")
            : NULL,
        incomplete ? words("The run is incomplete.", "本次检测不完整。") : NULL,
        !incomplete && !totals->verdicts[VERDICT_FAIL]
            ? words("The sample passed every selected case.", "样品通过了所选的全部用例。")
            : NULL,
        results->reference_card ? words("This was the reference card: the run certifies nothing.",
                                        "被测对象是参考卡：本次运行不构成任何认证。")
                                : NULL,
    };
    for (size_t i = 0, said = 0; i < COUNT_OF(sentences); i++)
        if (sentences[i])
            say(console, "%s%s", said++ ? words(" ", "") : "", sentences[i]);
    say(console, "\n");
}

static void say_ground(void *console, const char *text, size_t count)
{
    if (count)
        say(console, words("  %s: %zu\n", "  %s：%zu\n"), text, count);
    else
        say(console, "  %s\n", text);
}

static void say_conclusion(struct console *console, const struct results *results,
                           enum product product)
{
    enum conformity conformity = conformity_of(results, product);
    say(console, words("%s: ", "%s："), conclusion_heading(product));
    say_in_colour(console, conformity_look(conformity), conformity_label(conformity), 0);
    say(console, "\n");
    tell_grounds(results, product, say_ground, console);
}

void console_summary(struct console *console, const struct results *results)
{
    struct totals totals = results_totals(results);
    for (size_t i = 0; i < results->count; i++)
        if (is_first_with_reason(results, &results->cases[i]))
            say_group(console, results, i);
    for (size_t i = 0; i < results->count; i++)
        if (has_finding(&results->cases[i]))
            say_in_full(console, &results->cases[i]);
    if (console->verbose)
        say_list(console, words("Reading", "卡片行为"), &results->readings);
    say_list(console, words("Note", "备注"), &results->notes);
    say_list(console, words("Trouble", "异常"), &results->troubles);
    say_origins(console, results);
    say(console,
        words("\n%zu %s: %zu passed, %zu failed, %zu in error, %zu skipped; ",
              "\n共 %zu %s：%zu 通过，%zu 失败，%zu 出错，%zu 跳过；"),
        totals.cases, words(totals.cases == 1 ? "case" : "cases", "个用例"),
        totals.verdicts[VERDICT_PASS], totals.verdicts[VERDICT_FAIL],
        totals.verdicts[VERDICT_ERROR], totals.verdicts[VERDICT_SKIPPED]);
    if (totals.apdus)
        say(console, words("%" PRIu64 " APDUs in ", "%" PRIu64 " 条 APDU，用时 "), totals.apdus);
    say(console, words("%.2f s\n", "%.2f 秒\n"), results->seconds);
    if (results->rounds)
        say(console, words("Whole rounds: %" PRIu64 "\n", "完整轮数：%" PRIu64 "\n"),
            results->rounds);
    say_how_it_went(console, results, &totals);
    for (enum product product = CARD; product < PRODUCTS; product++)
        if (has_conclusion(results, product))
            say_conclusion(console, results, product);
    fflush(console->out);
}

void console_selftest(struct console *console, const struct results *results)
{
    const struct case_result *end = results->cases + results->count;
    for (const struct case_result *result = results->cases; result < end; result++) {
        if (is_in_suite(result, "faults"))
            continue;
        say_verdict(console, result->outcome.verdict);
        say(console,
            is_in_suite(result, "cases") ? words("%-12s catches", "%-12s 检出")
                                         : words("variant %s", "变体 %s"),
            result->id);
        for (size_t i = 0; i < result->outcome.notes.count; i++)
            say(console, " %s", result->outcome.notes.items[i]);
        say(console, "\n");
    }
    for (const struct case_result *result = results->cases; result < end; result++)
        if (result->outcome.verdict != VERDICT_PASS)
            say_in_full(console, result);
    char *summary = selftest_summary(results);
    say(console, "\n%s\n", TRANSLATED(summary));
    free(summary);
}
