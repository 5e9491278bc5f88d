#include "console.h"

#include "clock.h"
#include "columns.h"
#include "explanation.h"
#include "grounds.h"
#include "os/environment.h"
#include "os/tty.h"
#include "reasons.h"
#include "say.h"
#include "selftest_report.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

enum {
    PROGRESS_WIDTH = 78,
    IDS_PER_LINE = 8,
    SECONDS_OF_SILENCE = 60,
};

static const struct {
    const char *label;

    const char *colour;
} styles[VERDICTS] = {
    [VERDICT_PASS] = {N_("pass"), "\033[32m"},
    [VERDICT_FAIL] = {N_("FAIL"), "\033[1;31m"},
    [VERDICT_ERROR] = {N_("ERROR"), "\033[1;35m"},
    [VERDICT_SKIPPED] = {N_("skip"), "\033[33m"},
};

struct console console_open(FILE *out, bool verbose)
{
    const char *no_colour = environment_get("NO_COLOR");
    bool interactive = stream_takes_escapes(out);
    return (struct console){out, interactive, interactive && !(no_colour && no_colour[0]),
                            .verbose = verbose, .last_output = clock_seconds()};
}

static void clear_progress(struct console *console)
{
    if (console->shows_progress)
        say(console->out, "\r%*s\r", PROGRESS_WIDTH, "");
    console->shows_progress = false;
}

static void show(struct console *console, const char *format, ...) PRINTF_LIKE(2, 3);
static void show(struct console *console, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *raw = string_vformat(format, arguments);
    va_end(arguments);
    char *text = text_printable(raw);
    clear_progress(console);
    say(console->out, "%s", text);
    console->last_output = clock_seconds();
    free(text);
    free(raw);
}

static void show_in_colour(struct console *console, enum verdict verdict, const char *text,
                           int width)
{
    clear_progress(console);
    say(console->out, "%s%-*s%s", console->colour ? styles[verdict].colour : "",
        PADDED(text, width), console->colour ? "\033[0m" : "");
}

static void show_verdict(struct console *console, enum verdict verdict)
{
    show_in_colour(console, verdict, _(styles[verdict].label), 6);
}

void console_heading(struct console *console, const struct results *results)
{
    char *const *facts = results->facts;
    const char *reader = facts[FACT_READER] ? facts[FACT_READER] : _("not given");
    if (facts[FACT_SAMPLE])
        show(console, _("rhctest %s: %s, %s\n"), facts[FACT_TOOL_VERSION], facts[FACT_SAMPLE],
             reader);
    else
        show(console, _("rhctest %s: %s\n"), facts[FACT_TOOL_VERSION], reader);
    if (facts[FACT_BUILD])
        show(console, _("Build: %s\n"), facts[FACT_BUILD]);
    if (facts[FACT_KEYS])
        show(console, _("Keys: %s; %s\n"), facts[FACT_KEYS], facts[FACT_CIPHER]);
    show(console, "\n");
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
    char *line = text_printable(raw);
    line[size_min(strcspn(line, "\n"), columns_fitting(line, PROGRESS_WIDTH))] = '\0';
    if (console->interactive)
        say(console->out, "\r%-*s", PADDED(line, PROGRESS_WIDTH));
    else
        show(console, "%s\n", line);
    console->shows_progress = console->interactive;
    fflush(console->out);
    free(line);
    free(raw);
}

void console_ask(struct console *console, const char *request)
{
    show(console, ">>> %s\n", request);
    fflush(console->out);
}

void console_case(struct console *console, const struct case_result *result)
{
    if (!console->verbose)
        return;
    show(console, "  ");
    show_verdict(console, result->outcome.verdict);
    show(console, _("%-12s %-*s %6ju APDUs\n"), result->id, PADDED(case_title(result), 52),
         result->apdus);
    for (size_t i = 0; i < result->outcome.notes.count; i++)
        show(console, "%21s%s\n", "", result->outcome.notes.items[i]);
}

static void show_statistics_line(struct console *console, const struct case_result *result)
{
    const struct outcome *outcome = &result->outcome;
    uint64_t fewest = outcome->row_count ? outcome->rows[0].passed : 0;
    size_t failing = 0;
    size_t marked = 0;
    for (size_t i = 0; i < outcome->row_count; i++) {
        fewest = outcome->rows[i].passed < fewest ? outcome->rows[i].passed : fewest;
        failing += outcome->rows[i].fails_calibrated || outcome->rows[i].fails_gmt;
        marked += outcome->rows[i].marked_by_nist;
    }
    char passing[96];
    string_print(passing, sizeof passing, _("%ju of %ju"), fewest,
                 outcome->row_count ? outcome->rows[0].total : 0);
    show_verdict(console, outcome->verdict);
    if (is_in_suite(result, "gmt"))
        show(console, _("%-8s %-*s %5zu %*s %6zu fail"), result->id, PADDED(case_title(result), 27),
             outcome->row_count, PADDED(passing, 14), failing);
    else
        show(console, _("%-7s %-*s %5zu %*s %6zu fail %11zu"), result->id,
             PADDED(case_title(result), 28), outcome->row_count, PADDED(passing, 14), failing,
             marked);
    show(console, "%s\n", passes_against_looks(outcome) ? " *" : "");
}

void console_statistics(struct console *console, const struct results *results)
{
    bool needs_footnote = false;
    show(console, "%42s %s\n", "",
         suite_totals(results, "gmt").cases ? _(" rows fewest passing   GM/T 0005")
                                            : _(" rows fewest passing  calibrated  NIST marks"));
    for (size_t i = 0; i < results->count; i++) {
        show_statistics_line(console, &results->cases[i]);
        needs_footnote |= passes_against_looks(&results->cases[i].outcome);
    }
    if (needs_footnote)
        show(console, "* %s\n", why_it_passes_against_looks());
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
    static const char *const formats[VERDICTS] = {N_("%zu passed"), N_("%zu failed"),
                                                  N_("%zu in error"), N_("%zu skipped")};
    struct totals totals = {0};
    char counts[256] = "";
    for (size_t i = 0; i < count; i++)
        totals_add(&totals, &cases[i]);
    for (size_t verdict = 0; verdict < VERDICTS; verdict++) {
        if (!totals.verdicts[verdict])
            continue;
        char *more = string_format(_(formats[verdict]), totals.verdicts[verdict]);
        if (counts[0])
            string_print(counts, sizeof counts, _("%s, %s"), counts, more);
        else
            string_print(counts, sizeof counts, "%s", more);
        free(more);
    }
    show_verdict(console, worst_verdict(&totals));

    show(console, "%-9s %-*s %s\n", cases->clause, PADDED(cases->clause_title, 45), counts);
    fflush(console->out);
}

static void show_in_full(struct console *console, const struct case_result *result)
{
    show(console, "\n");
    show_verdict(console, result->outcome.verdict);
    show(console, "%s %s\n", result->id, case_title(result));
    char *text = explain_case(result, language_chosen());
    for (const char *line = text; *line; line += strcspn(line, "\n") + 1)
        show(console, "  %.*s\n", (int)strcspn(line, "\n"), line);
    free(text);
}

static void show_group(struct console *console, const struct results *results, size_t first)
{
    const struct case_result *leader = &results->cases[first];
    show(console, "\n");
    show_verdict(console, leader->outcome.verdict);
    show(console, "%s", leader->outcome.message);
    for (size_t i = first, listed = 0; i < results->count; i++)
        if (share_reason(&results->cases[i], leader))
            show(console, "%s%s", listed++ % IDS_PER_LINE ? " " : "\n  ", results->cases[i].id);
    show(console, "\n");
}

static void show_list(struct console *console, const char *label, const struct string_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        show(console, _("%s%s: %s\n"), i ? "" : "\n", label, list->items[i]);
}

static void show_origins(struct console *console, const struct results *results)
{
    struct string_list replaced = describe_replaced_errors(results);
    show_list(console, _("Replaced error"), &replaced);
    string_list_free(&replaced);
    if (results_disagree_on(results, FACT_PROFILE_DIGEST))
        show(console, _("\nProfile digests: %s\n"), results->facts[FACT_PROFILE_DIGEST]);
    show_list(console, _("Input's SHA-256"), &results->inputs);
}

/* Of the cases that were selected, which is what the exit status goes by. */
static void show_how_it_went(struct console *console, const struct results *results,
                             const struct totals *totals)
{
    bool incomplete = totals->verdicts[VERDICT_ERROR] || totals->verdicts[VERDICT_SKIPPED] ||
                      results->troubles.count || !results->finished;
    const char *sentences[] = {
        product_totals(results, CARD).verdicts[VERDICT_FAIL] ? _("The sample failed.") : NULL,
        product_totals(results, TERMINAL).verdicts[VERDICT_FAIL] ? _("The terminal failed.") : NULL,
        product_totals(results, GENERATOR).verdicts[VERDICT_FAIL]
            ? _("The generator failed GM/T 0005.")
            : NULL,
        incomplete ? _("The run is incomplete.") : NULL,
        !incomplete && !totals->verdicts[VERDICT_FAIL] ? _("The sample passed every selected case.")
                                                       : NULL,
        results->reference_card ? _("This was the reference card: the run certifies nothing.")
                                : NULL,
    };
    for (size_t i = 0, said = 0; i < COUNT_OF(sentences); i++)
        if (sentences[i])
            show(console, "%s%s", said++ && language_chosen() == LANGUAGE_ENGLISH ? " " : "",
                 sentences[i]);
    show(console, "\n");
}

static void show_ground(void *console, const char *text, size_t count)
{
    if (count)
        show(console, _("  %s: %zu\n"), text, count);
    else
        show(console, "  %s\n", text);
}

static void show_conclusion(struct console *console, const struct results *results,
                            enum product product)
{
    enum conformity conformity = conformity_of(results, product);
    show(console, _("%s: "), conclusion_heading(product));
    show_in_colour(console, conformity_look(conformity), conformity_label(conformity), 0);
    show(console, "\n");
    tell_grounds(results, product, show_ground, console);
}

void console_summary(struct console *console, const struct results *results)
{
    struct totals totals = results_totals(results);
    for (size_t i = 0; i < results->count; i++)
        if (is_first_with_reason(results, &results->cases[i]))
            show_group(console, results, i);
    for (size_t i = 0; i < results->count; i++)
        if (has_finding(&results->cases[i]))
            show_in_full(console, &results->cases[i]);
    if (console->verbose)
        show_list(console, _("Reading"), &results->readings);
    if (scheme_of(results)->notice)
        show(console, "\n%s\n", _(scheme_of(results)->notice));
    show_list(console, _("Note"), &results->notes);
    show_list(console, _("Caution"), &results->cautions);
    show_list(console, _("Trouble"), &results->troubles);
    show_origins(console, results);
    show(console,
         P_("\n%zu case: %zu passed, %zu failed, %zu in error, %zu skipped; ",
            "\n%zu cases: %zu passed, %zu failed, %zu in error, %zu skipped; ", totals.cases),
         totals.cases, totals.verdicts[VERDICT_PASS], totals.verdicts[VERDICT_FAIL],
         totals.verdicts[VERDICT_ERROR], totals.verdicts[VERDICT_SKIPPED]);
    if (totals.apdus)
        show(console, _("%ju APDUs in %.2f s\n"), totals.apdus, results->seconds);
    else
        show(console, _("%.2f s\n"), results->seconds);
    if (results->rounds)
        show(console, _("Whole rounds: %ju\n"), results->rounds);
    show_how_it_went(console, results, &totals);
    for (enum product product = CARD; product < PRODUCTS; product++)
        if (has_conclusion(results, product))
            show_conclusion(console, results, product);
    fflush(console->out);
}

void console_selftest(struct console *console, const struct results *results)
{
    const struct case_result *end = results->cases + results->count;
    for (const struct case_result *result = results->cases; result < end; result++) {
        if (is_in_suite(result, "faults"))
            continue;
        show_verdict(console, result->outcome.verdict);
        show(console, is_in_suite(result, "cases") ? _("%-12s catches") : _("variant %s"),
             result->id);
        for (size_t i = 0; i < result->outcome.notes.count; i++)
            show(console, " %s", result->outcome.notes.items[i]);
        show(console, "\n");
    }
    for (const struct case_result *result = results->cases; result < end; result++)
        if (result->outcome.verdict != VERDICT_PASS)
            show_in_full(console, result);
    char *summary = selftest_summary(results);
    show(console, "\n%s\n", summary);
    free(summary);
}
