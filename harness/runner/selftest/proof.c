#include "proof.h"

#include "clock.h"
#include "runner.h"
#include "station/station.h"

#include <stdlib.h>
#include <string.h>

/* Enough for each generator fault, at a tenth of the time. */
enum { STREAMS = 10 };

/* The built-in card takes about a millisecond. A slow fault stalls for longer than the first limit;
 * a good card gets the second, which no load on the machine reaches. */
enum { FAULT_LIMIT_MS = 1000, GOOD_CARD_LIMIT_MS = 600000 };

static const struct string_list no_case;

static void run_builtin(const struct family *family, struct reference_options reference,
                        const char *selectors, const struct string_list *excluded, bool restores,
                        struct results *results)
{
    struct station_options options = STATION_DEFAULTS;
    struct station station;
    struct selection selection = {0};
    struct string_list list = {0};
    struct problem problem;
    options.family = family;
    options.reference = reference;
    string_list_add_words(&list, selectors);
    *results = (struct results){0};
    if (station_prepare(&station, &options, &problem) && station_connect(&station, &problem) &&
        selection_make(family, &list, excluded, false, &selection, &problem)) {
        station.bench.trust_card = reference.fault != NULL;
        station.bench.destructive = true;
        station.bench.skips_shrinking = true;
        station.bench.randomness.streams = STREAMS;
        station.bench.randomness.collects_all = true;
        unsigned limit = reference.fault ? FAULT_LIMIT_MS : GOOD_CARD_LIMIT_MS;
        station.bench.limits = (struct time_limits){limit, limit};
        if (!restores)
            station.rig.restore = NULL;
        run_cases(&(struct run){family, &station.bench, .selection = &selection}, results);
    } else {
        string_list_add(&results->troubles, problem.text);
    }
    free(selection.cases);
    string_list_free(&list);
    station_close(&station);
}

struct family_option {
    char text[64];
};

static struct family_option option_for(const struct family *family)
{
    struct family_option option = {""};
    if (family->scheme != family_default()->scheme)
        string_print(option.text, sizeof option.text, " --family %s", family->scheme->family);
    return option;
}

static struct case_result finding(const char *suite, const char *id, const char *title,
                                  char *requirement, char *rerun)
{
    return (struct case_result){string_copy(id),    string_copy(suite), string_copy(suite),
                                string_copy(suite), string_copy(title), string_copy(""),
                                requirement,        .rerun = rerun};
}

/* Takes `message`. The first one stands. */
static void disprove(struct case_result *result, char *message)
{
    if (result->outcome.verdict == VERDICT_FAIL) {
        free(message);
        return;
    }
    result->outcome.verdict = VERDICT_FAIL;
    result->outcome.message = message;
}

static char *describe_outcome(const struct outcome *outcome)
{
    const char *verdict = _(verdict_name(outcome->verdict));
    return outcome->message ? string_format(_("%s, %s"), verdict, outcome->message)
                            : string_copy(verdict);
}

/* `escape` is a message that takes the id, and what became of the case. */
static bool has_failed(const struct results *results, const char *id, const char *escape,
                       struct case_result *result)
{
    const struct case_result *own = results_find(results, id);
    if (own && own->outcome.verdict == VERDICT_FAIL)
        return true;
    char *fate = own ? describe_outcome(&own->outcome) : string_copy(_("there is no such case"));
    disprove(result, string_format(escape, id, fate));
    free(fate);
    return false;
}

static void count_spoilt(const struct named_fault *fault, const struct results *whole,
                         struct case_result *result)
{
    char ids[2048] = "";
    size_t spoilt = 0;
    for (const struct case_result *each = whole->cases; each < whole->cases + whole->count;
         each++) {
        if (each->outcome.verdict != VERDICT_PASS && spoilt++ < 2 * (size_t)MOST_SPOILT_CASES)
            string_append(ids, sizeof ids, " %s", each->id);
    }
    char *note = string_format(spoilt > 2 * (size_t)MOST_SPOILT_CASES ? _("spoils %zu:%s and more")
                                                                      : _("spoils %zu:%s"),
                               spoilt, ids);
    string_list_add(&result->outcome.notes, note);
    if (spoilt > MOST_SPOILT_CASES && !fault->wide)
        disprove(result, string_format(_("it is narrow, and %s"), note));
    free(note);
}

static struct string_list lengthy_cases_of_others(const struct family *family,
                                                  const struct named_fault *fault)
{
    struct string_list lengthy = {0};
    struct string_list own = {0};
    struct string_list others = {0};
    string_list_add_words(&lengthy, family->selftest.lengthy ? family->selftest.lengthy : "");
    string_list_add_words(&own, fault->cases);
    for (size_t i = 0; i < lengthy.count; i++)
        if (!string_list_has(&own, lengthy.items[i]))
            string_list_add(&others, lengthy.items[i]);
    string_list_free(&lengthy);
    string_list_free(&own);
    return others;
}

static void prove_in_whole_run(const struct family *family, const struct named_fault *fault,
                               const struct string_list *failed_alone, struct case_result *result,
                               struct string_list *caught)
{
    struct results whole;
    struct string_list excluded = lengthy_cases_of_others(family, fault);
    char *selectors = string_format("%s %s", family->selftest.whole_run, fault->cases);
    run_builtin(family, (struct reference_options){.fault = fault->name}, selectors, &excluded,
                true, &whole);
    for (size_t i = 0; i < failed_alone->count; i++) {
        const char *id = failed_alone->items[i];
        if (has_failed(&whole, id, _("it escapes %s in a whole run: %s"), result))
            string_list_add(caught, id);
    }
    count_spoilt(fault, &whole, result);
    result->apdus += results_totals(&whole).apdus;
    results_free(&whole);
    string_list_free(&excluded);
    free(selectors);
}

void prove_fault(const struct family *family, const struct named_fault *fault,
                 struct case_result *result, struct string_list *caught)
{
    double start = clock_seconds();
    struct string_list own = {0};
    struct string_list failed_alone = {0};
    *result = finding("faults", fault->name, _(fault->description),
                      string_format(_("The fault fails %s."), fault->cases),
                      string_format(VERBATIM("rhctest run %s --fault %s --trust-card%s"),
                                    fault->cases, fault->name, option_for(family).text));
    string_list_add_words(&own, fault->cases);
    for (size_t i = 0; i < own.count; i++) {
        struct results alone;
        run_builtin(family, (struct reference_options){.fault = fault->name}, own.items[i],
                    &no_case, true, &alone);
        if (has_failed(&alone, own.items[i], _("it escapes %s when that runs alone: %s"), result))
            string_list_add(&failed_alone, own.items[i]);
        result->apdus += results_totals(&alone).apdus;
        results_free(&alone);
    }
    if (fault->by_rule)
        string_list_add_all(caught, &failed_alone);
    else
        prove_in_whole_run(family, fault, &failed_alone, result, caught);
    result->seconds = clock_seconds() - start;
    string_list_free(&failed_alone);
    string_list_free(&own);
}

static bool has_reading(const struct results *results, const char *words)
{
    for (size_t i = 0; i < results->readings.count; i++)
        if (message_holds(results->readings.items[i], words))
            return true;
    return false;
}

static void demand_all_passed(const struct results *run, struct case_result *result)
{
    for (const struct case_result *each = run->cases; each < run->cases + run->count; each++)
        if (each->outcome.verdict != VERDICT_PASS)
            disprove(result,
                     string_format(_("%s: %s, %s"), each->id,
                                   _(verdict_name(each->outcome.verdict)), each->outcome.message));
    if (run->troubles.count > 0)
        disprove(result, string_copy(run->troubles.items[0]));
}

void prove_variant(const struct family *family, const struct named_variant *variant,
                   struct case_result *result)
{
    struct reference_options reference = {0};
    struct results whole;
    struct results restored = {0};
    *result = finding("variants", variant->name, _(variant->description),
                      string_copy(_("Every case passes on this variant.")),
                      string_format(VERBATIM("rhctest run --variant %s%s"), variant->name,
                                    option_for(family).text));
    string_list_add(&reference.variants, variant->name);
    char *selectors =
        string_format("%s %s", family->selftest.whole_run, family->selftest.for_variants);
    run_builtin(family, reference, selectors, &no_case, family->selftest.always_restores, &whole);
    if (family->selftest.with_restore)
        run_builtin(family, reference, family->selftest.with_restore, &no_case, true, &restored);
    free(selectors);
    demand_all_passed(&whole, result);
    demand_all_passed(&restored, result);
    results_free(&restored);
    if (variant->reading && !has_reading(&whole, variant->reading))
        disprove(result, string_format(_("no reading in the report says '%s'"), variant->reading));
    result->apdus = results_totals(&whole).apdus;
    result->seconds = whole.seconds;
    string_list_free(&reference.variants);
    results_free(&whole);
}

void prove_case(const struct family *family, const struct selected_case *selected,
                const struct string_list *faults, struct case_result *result)
{
    const struct test_case *test = selected->test;
    *result = finding(
        "cases", test->id, test->title, string_copy(_("Some fault fails this case.")),
        string_format(VERBATIM("rhctest list %s --faults%s"), test->id, option_for(family).text));
    free(result->title_zh);
    result->title_zh = string_copy(test->title_zh);
    for (size_t i = 0; i < faults->count; i++)
        string_list_add(&result->outcome.notes, faults->items[i]);
    if (faults->count == 0)
        disprove(result, string_copy(_("no fault fails this case")));
}
