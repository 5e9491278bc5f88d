#include "comparison.h"

#include "text.h"

#include <stdlib.h>
#include <string.h>

/* Below this, the growth is the scheduler's as likely as the card's. */
static const double NOTICEABLE_SECONDS = 0.05;

enum change {
    NEWLY_FAILING,
    NOT_JUDGED,
    NEWLY_PASSING,
    NOT_TESTED,
    OTHER_VERDICT,
    READINGS,
    SLOWER,
    CONDITIONS,
    CHANGES
};

static const char *const headings[CHANGES] = {
    [NEWLY_FAILING] = "Newly failing",
    [NOT_JUDGED] = "Passed before, and cannot be judged now",
    [NEWLY_PASSING] = "Newly passing",
    [NOT_TESTED] = "No longer tested",
    [OTHER_VERDICT] = "Other changes of verdict",
    [READINGS] = "Changed readings",
    [SLOWER] = "Card time grew",
    [CONDITIONS] = "The runs differ in",
};

/* A case that a run lacks counts as skipped there. */
static enum verdict verdict_in(const struct results *results, const char *id)
{
    const struct case_result *result = results_find(results, id);
    return result ? result->outcome.verdict : VERDICT_SKIPPED;
}

static enum change change_of(enum verdict before, enum verdict now)
{
    if (now == VERDICT_FAIL)
        return NEWLY_FAILING;
    if (now == VERDICT_PASS)
        return NEWLY_PASSING;
    if (now == VERDICT_SKIPPED)
        return NOT_TESTED;
    return before == VERDICT_PASS ? NOT_JUDGED : OTHER_VERDICT;
}

static void compare_verdicts(const struct results *old, const struct results *new,
                             struct string_list lines[CHANGES])
{
    for (const struct case_result *result = new->cases; result < new->cases + new->count;
         result++) {
        enum verdict before = verdict_in(old, result->id);
        const char *why = result->outcome.message;
        if (before != result->outcome.verdict)
            string_list_addf(&lines[change_of(before, result->outcome.verdict)],
                             "%s %s (was: %s)%s%s", result->id, result->title,
                             results_find(old, result->id) ? verdict_name(before) : "not run",
                             why ? "\n      " : "", why ? why : "");
    }
    for (const struct case_result *result = old->cases; result < old->cases + old->count; result++)
        if (result->outcome.verdict != VERDICT_SKIPPED && !results_find(new, result->id))
            string_list_addf(&lines[NOT_TESTED], "%s %s (was: %s)", result->id, result->title,
                             verdict_name(result->outcome.verdict));
}

/* Only where both passed: a case that stops early takes less time. */
static void compare_times(const struct results *old, const struct results *new, unsigned tolerance,
                          struct string_list *lines)
{
    for (const struct case_result *now = new->cases; now < new->cases + new->count; now++) {
        if (now->outcome.verdict != VERDICT_PASS || verdict_in(old, now->id) != VERDICT_PASS)
            continue;
        double before = results_find(old, now->id)->card_seconds;
        double growth = now->card_seconds - before;
        if (growth >= NOTICEABLE_SECONDS && growth > before * tolerance / 100)
            string_list_addf(lines, "%s %s: %.3f s, and now %.3f s", now->id, now->title, before,
                             now->card_seconds);
    }
}

static void add_own_readings(const struct results *results, const struct results *other,
                             const char *label, struct string_list *lines)
{
    for (size_t i = 0; i < results->readings.count; i++)
        if (!string_list_has(&other->readings, results->readings.items[i]))
            string_list_addf(lines, "%s: %s", label, results->readings.items[i]);
}

static void compare_conditions(const struct results *old, const struct results *new,
                               struct string_list *lines)
{
    static const enum run_fact facts[] = {FACT_TOOL_VERSION, FACT_CARD,     FACT_CIPHER,
                                          FACT_SEED,         FACT_SETTINGS, FACT_PROFILE_DIGEST};
    for (size_t i = 0; i < COUNT_OF(facts); i++) {
        const char *before = old->facts[facts[i]] ? old->facts[facts[i]] : "none";
        const char *now = new->facts[facts[i]] ? new->facts[facts[i]] : "none";
        if (strcmp(before, now) != 0)
            string_list_addf(lines, "%s: %s, and now %s", run_fact_name(facts[i]), before, now);
    }
}

static void print_section(FILE *out, const char *heading, const struct string_list *lines)
{
    if (lines->count == 0)
        return;
    fprintf(out, "%s (%zu):\n", heading, lines->count);
    for (size_t i = 0; i < lines->count; i++) {
        char *line = text_printable(lines->items[i]);
        fprintf(out, "  %s\n", line);
        free(line);
    }
    fputc('\n', out);
}

struct comparison print_comparison(FILE *out, const struct results *old, const struct results *new,
                                   unsigned tolerance)
{
    struct string_list lines[CHANGES] = {0};
    compare_verdicts(old, new, lines);
    add_own_readings(old, new, "before", &lines[READINGS]);
    add_own_readings(new, old, "now", &lines[READINGS]);
    compare_times(old, new, tolerance, &lines[SLOWER]);
    compare_conditions(old, new, &lines[CONDITIONS]);
    struct comparison found = {lines[NEWLY_FAILING].count + lines[NOT_JUDGED].count,
                               lines[SLOWER].count};
    for (enum change change = 0; change < CHANGES; change++) {
        print_section(out, headings[change], &lines[change]);
        string_list_free(&lines[change]);
    }
    fprintf(out, "Regressions: %zu. Slower cases: %zu.\n", found.regressions, found.slower);
    return found;
}
