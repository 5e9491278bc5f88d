#include "console.h"

#include "clock.h"
#include "explanation.h"
#include "selftest_report.h"
#include "text.h"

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
    const char *colour;
} styles[VERDICTS] = {
    [VERDICT_PASS] = {"pass", "\033[32m"},
    [VERDICT_FAIL] = {"FAIL", "\033[1;31m"},
    [VERDICT_ERROR] = {"ERROR", "\033[1;35m"},
    [VERDICT_SKIPPED] = {"skip", "\033[33m"},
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
    fprintf(console->out, "%s%-*s%s", console->colour ? styles[verdict].colour : "", width, text,
            console->colour ? "\033[0m" : "");
}

static void say_verdict(struct console *console, enum verdict verdict)
{
    say_in_colour(console, verdict, styles[verdict].label, 6);
}

void console_heading(struct console *console, const struct results *results)
{
    char *const *facts = results->facts;
    say(console, "rhctest %s: %s%s%s\n", facts[FACT_TOOL_VERSION],
        facts[FACT_SAMPLE] ? facts[FACT_SAMPLE] : "", facts[FACT_SAMPLE] ? ", " : "",
        facts[FACT_READER]);
    if (facts[FACT_KEYS])
        say(console, "Keys: %s; %s\n", facts[FACT_KEYS], facts[FACT_CIPHER]);
    say(console, "\n");
    fflush(console->out);
}

void console_progress(struct console *console, const char *format, ...)
{
    double now = clock_seconds();
    if (!console->interactive && now < console->last_output + SECONDS_OF_SILENCE)
        return;
    char line[PROGRESS_WIDTH + 1];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    if (console->interactive)
        fprintf(console->out, "\r%-*s", PROGRESS_WIDTH, line);
    else
        say(console, "%s\n", line);
    console->shows_progress = console->interactive;
    fflush(console->out);
}

void console_ask(struct console *console, const char *request)
{
    say(console, ">>> %s\n", request);
    fflush(console->out);
}

void console_case(struct console *console, const struct case_result *result)
{
    if (!console->verbose)
        return;
    say(console, "  ");
    say_verdict(console, result->outcome.verdict);
    say(console, "%-12s %-52s %6" PRIu64 " APDUs\n", result->id, result->title, result->apdus);
    for (size_t i = 0; i < result->outcome.notes.count; i++)
        say(console, "%21s%s\n", "", result->outcome.notes.items[i]);
}

void console_statistics(struct console *console, const struct results *results)
{
    say(console, "%42s %5s %14s %11s %11s\n", "", "rows", "fewest passing", "calibrated",
        "NIST marks");
    for (const struct case_result *result = results->cases;
         result < results->cases + results->count; result++) {
        const struct outcome *outcome = &result->outcome;
        uint64_t fewest = UINT64_MAX;
        size_t failing = 0;
        size_t marked = 0;
        for (size_t i = 0; i < outcome->row_count; i++) {
            fewest = outcome->rows[i].passed < fewest ? outcome->rows[i].passed : fewest;
            failing += outcome->rows[i].fails_calibrated;
            marked += outcome->rows[i].marked_by_nist;
        }
        char passing[48];
        snprintf(passing, sizeof passing, "%" PRIu64 " of %" PRIu64, fewest,
                 outcome->rows[0].total);
        say_verdict(console, outcome->verdict);
        say(console, "%-7s %-28s %5zu %14s %6zu fail %11zu\n", result->id, result->title,
            outcome->row_count, passing, failing, marked);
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
    static const char *const words[VERDICTS] = {"passed", "failed", "in error", "skipped"};
    struct totals totals = {0};
    char counts[80] = "";
    for (size_t i = 0; i < count; i++)
        totals_add(&totals, &cases[i]);
    for (size_t verdict = 0; verdict < VERDICTS; verdict++)
        if (totals.verdicts[verdict])
            string_append(counts, sizeof counts, "%s%zu %s", counts[0] ? ", " : "",
                          totals.verdicts[verdict], words[verdict]);
    say_verdict(console, worst_verdict(&totals));
    say(console, "%-9s %-45s %s\n", cases->clause, cases->clause_title, counts);
    fflush(console->out);
}

static void say_in_full(struct console *console, const struct case_result *result)
{
    say(console, "\n");
    say_verdict(console, result->outcome.verdict);
    say(console, "%s %s\n", result->id, result->title);
    char *text = explain_case(result);
    for (const char *line = text; *line; line += strcspn(line, "\n") + 1)
        say(console, "  %.*s\n", (int)strcspn(line, "\n"), line);
    free(text);
}

/* Cases that never began have only a reason, which many share. */
static bool is_brief(const struct case_result *result)
{
    return result->outcome.verdict == VERDICT_SKIPPED ||
           (result->outcome.verdict == VERDICT_ERROR && !result->outcome.exchanges);
}

static bool share_reason(const struct case_result *a, const struct case_result *b)
{
    return is_brief(a) && a->outcome.verdict == b->outcome.verdict &&
           strcmp(a->outcome.message, b->outcome.message) == 0;
}

static void say_group(struct console *console, const struct results *results, size_t first)
{
    const struct case_result *leader = &results->cases[first];
    for (size_t i = 0; i < first; i++)
        if (share_reason(&results->cases[i], leader))
            return;
    say(console, "\n");
    say_verdict(console, leader->outcome.verdict);
    say(console, "%s", leader->outcome.message);
    for (size_t i = first, listed = 0; i < results->count; i++)
        if (share_reason(&results->cases[i], leader))
            say(console, "%s%s", listed++ % IDS_PER_LINE ? " " : "\n  ", results->cases[i].id);
    say(console, "\n");
}

static void say_list(struct console *console, const char *label, const struct string_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        say(console, "%s%s: %s\n", i ? "" : "\n", label, list->items[i]);
}

static void say_conclusion(struct console *console, const struct results *results,
                           const struct totals *totals)
{
    size_t untested = totals->verdicts[VERDICT_ERROR] + totals->verdicts[VERDICT_SKIPPED];
    if (totals->verdicts[VERDICT_FAIL])
        say_in_colour(console, VERDICT_FAIL, "The sample failed. ", 0);
    if (untested || results->troubles.count)
        say_in_colour(console, VERDICT_SKIPPED, "The run is incomplete. ", 0);
    else if (!totals->verdicts[VERDICT_FAIL])
        say_in_colour(console, VERDICT_PASS, "The sample passed every selected case. ", 0);
    say(console, "%s\n",
        results->reference_card ? "This was the reference card: the run certifies nothing." : "");
}

void console_summary(struct console *console, const struct results *results)
{
    struct totals totals = results_totals(results);
    for (size_t i = 0; i < results->count; i++)
        if (is_brief(&results->cases[i]))
            say_group(console, results, i);
    for (size_t i = 0; i < results->count; i++)
        if (results->cases[i].outcome.verdict != VERDICT_PASS && !is_brief(&results->cases[i]))
            say_in_full(console, &results->cases[i]);
    if (console->verbose)
        say_list(console, "Reading", &results->readings);
    say_list(console, "Note", &results->notes);
    say_list(console, "Trouble", &results->troubles);
    say(console, "\n%zu case%s: %zu passed, %zu failed, %zu in error, %zu skipped; ", totals.cases,
        totals.cases == 1 ? "" : "s", totals.verdicts[VERDICT_PASS], totals.verdicts[VERDICT_FAIL],
        totals.verdicts[VERDICT_ERROR], totals.verdicts[VERDICT_SKIPPED]);
    if (totals.apdus)
        say(console, "%" PRIu64 " APDUs in ", totals.apdus);
    say(console, "%.2f s\n", results->seconds);
    if (results->rounds)
        say(console, "Whole rounds: %" PRIu64 "\n", results->rounds);
    say_conclusion(console, results, &totals);
    fflush(console->out);
}

void console_selftest(struct console *console, const struct results *results)
{
    const struct case_result *end = results->cases + results->count;
    for (const struct case_result *result = results->cases; result < end; result++) {
        if (is_in_suite(result, "faults"))
            continue;
        say_verdict(console, result->outcome.verdict);
        say(console, is_in_suite(result, "cases") ? "%-12s catches" : "variant %s", result->id);
        for (size_t i = 0; i < result->outcome.notes.count; i++)
            say(console, " %s", result->outcome.notes.items[i]);
        say(console, "\n");
    }
    for (const struct case_result *result = results->cases; result < end; result++)
        if (result->outcome.verdict != VERDICT_PASS)
            say_in_full(console, result);
    char *summary = selftest_summary(results);
    say(console, "\n%s\n", summary);
    free(summary);
}
