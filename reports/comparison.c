#include "comparison.h"

#include "same_failure.h"
#include "say.h"
#include "text.h"

#include <stdlib.h>

/* Below this, the growth is the scheduler's as likely as the card's. */
static const double NOTICEABLE_SECONDS = 0.05;

enum change {
    NEWLY_FAILING,
    FAILS_DIFFERENTLY,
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
    [NEWLY_FAILING] = N_("Newly failing"),
    [FAILS_DIFFERENTLY] = N_("Fails differently"),
    [NOT_JUDGED] = N_("Passed before, and cannot be judged now"),
    [NEWLY_PASSING] = N_("Newly passing"),
    [NOT_TESTED] = N_("No longer tested"),
    [OTHER_VERDICT] = N_("Other changes of verdict"),
    [READINGS] = N_("Changed readings"),
    [SLOWER] = N_("Card time grew"),
    [CONDITIONS] = N_("The runs differ in"),
};

/* A case that a run lacks counts as skipped there. */
static enum verdict verdict_in(const struct results *results, const char *id)
{
    const struct case_result *result = results_find(results, id);
    return result ? result->outcome.verdict : VERDICT_SKIPPED;
}

static bool went_wrong(const struct case_result *result)
{
    return result && (result->outcome.verdict == VERDICT_FAIL ||
                      (result->outcome.verdict == VERDICT_ERROR && !result->outcome.unfinished));
}

/* CHANGES if there is none. `before` may be NULL. */
static enum change change_of(const struct vocabulary *vocabulary, const struct case_result *before,
                             const struct case_result *now)
{
    enum verdict was = before ? before->outcome.verdict : VERDICT_SKIPPED;
    enum verdict is = now->outcome.verdict;
    if (was == is)
        return went_wrong(before) && !is_same_failure(vocabulary, before, now) ? FAILS_DIFFERENTLY
                                                                               : CHANGES;
    if (is == VERDICT_FAIL)
        return NEWLY_FAILING;
    if (is == VERDICT_PASS)
        return NEWLY_PASSING;
    if (is == VERDICT_SKIPPED)
        return NOT_TESTED;
    if (was == VERDICT_FAIL)
        return FAILS_DIFFERENTLY;
    return was == VERDICT_PASS ? NOT_JUDGED : OTHER_VERDICT;
}

static void add_change(struct string_list *lines, const struct case_result *result,
                       const struct case_result *before, const char *why)
{
    string_list_addf(lines, _("%s %s (was: %s)%s%s"), result->id, case_title(result),
                     before ? _(verdict_name(before->outcome.verdict)) : _("not run"),
                     why ? "\n      " : "", why ? why : "");
}

static void compare_verdicts(const struct results *old, const struct results *new,
                             struct string_list lines[CHANGES])
{
    for (const struct case_result *now = new->cases; now < new->cases + new->count; now++) {
        const struct case_result *before = results_find(old, now->id);
        enum change change = change_of(scheme_of(new)->vocabulary, before, now);
        const char *why = now->outcome.message;
        if (change == FAILS_DIFFERENTLY) {
            char *both =
                string_format(_("before: %s\n      now: %s"), before->outcome.message, why);
            add_change(&lines[change], now, before, both);
            free(both);
        } else if (change < CHANGES) {
            add_change(&lines[change], now, before, why);
        }
    }
    for (const struct case_result *result = old->cases; result < old->cases + old->count; result++)
        if (result->outcome.verdict != VERDICT_SKIPPED && !results_find(new, result->id))
            add_change(&lines[NOT_TESTED], result, result, NULL);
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
            string_list_addf(lines, _("%s %s: %.3f s, and now %.3f s"), now->id, case_title(now),
                             before, now->card_seconds);
    }
}

static void add_own_readings(const struct results *results, const struct results *other,
                             const char *label, struct string_list *lines)
{
    for (size_t i = 0; i < results->readings.count; i++)
        if (!string_list_has(&other->readings, results->readings.items[i]))
            string_list_addf(lines, _("%s: %s"), label, results->readings.items[i]);
}

static void compare_conditions(const struct results *old, const struct results *new,
                               struct string_list *lines)
{
    static const enum run_fact facts[] = {FACT_TOOL_VERSION,  FACT_BUILD, FACT_CARD,
                                          FACT_CIPHER,        FACT_SEED,  FACT_SETTINGS,
                                          FACT_PROFILE_DIGEST};
    for (size_t i = 0; i < COUNT_OF(facts); i++) {
        const char *before = old->facts[facts[i]] ? old->facts[facts[i]] : _("none");
        const char *now = new->facts[facts[i]] ? new->facts[facts[i]] : _("none");
        if (!message_equals(before, now))
            string_list_addf(lines, _("%s: %s, and now %s"), run_fact_name(facts[i]), before, now);
    }
}

static void print_section(FILE *out, const char *heading, const struct string_list *lines)
{
    if (lines->count == 0)
        return;
    say(out, _("%s (%zu):\n"), heading, lines->count);
    for (size_t i = 0; i < lines->count; i++) {
        char *line = text_printable(lines->items[i]);
        say(out, "  %s\n", line);
        free(line);
    }
    say(out, "\n");
}

struct comparison print_comparison(FILE *out, const struct results *old, const struct results *new,
                                   unsigned tolerance)
{
    struct string_list lines[CHANGES] = {0};
    compare_verdicts(old, new, lines);
    add_own_readings(old, new, _("before"), &lines[READINGS]);
    add_own_readings(new, old, _("now"), &lines[READINGS]);
    compare_times(old, new, tolerance, &lines[SLOWER]);
    compare_conditions(old, new, &lines[CONDITIONS]);
    struct comparison found = {lines[NEWLY_FAILING].count + lines[FAILS_DIFFERENTLY].count +
                                   lines[NOT_JUDGED].count,
                               lines[SLOWER].count};
    for (enum change change = 0; change < CHANGES; change++) {
        print_section(out, _(headings[change]), &lines[change]);
        string_list_free(&lines[change]);
    }
    say(out, _("Regressions: %zu. Slower cases: %zu.\n"), found.regressions, found.slower);
    return found;
}
