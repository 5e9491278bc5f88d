#include "results.h"

#include <stdlib.h>
#include <string.h>

const struct scheme *scheme_of(const struct results *results)
{
    return results->scheme ? results->scheme : scheme_named(NULL);
}

bool results_are_of(const struct scheme *scheme, const struct results *results, const char *path,
                    struct problem *problem)
{
    return scheme_of(results) == scheme ||
           problem_set(problem,
                       _("%s holds results of the card family %s, which do not go with those of "
                         "%s; keep each family's apart"),
                       path, scheme_of(results)->family, scheme->family);
}

const char *run_fact_name(enum run_fact fact)
{
    static const char *const names[RUN_FACTS] = {
        [FACT_TOOL_VERSION] = "tool_version",
        [FACT_STARTED] = "started",
        [FACT_HOST] = "host",
        [FACT_SAMPLE] = "sample",
        [FACT_BUILD] = "build",
        [FACT_OPERATOR] = "operator",
        [FACT_LAB] = "lab",
        [FACT_TARGET] = "target",
        [FACT_READER] = "reader",
        [FACT_ATR] = "atr",
        [FACT_CIPHER] = "cipher",
        [FACT_KEYS] = "keys",
        [FACT_SEED] = "seed",
        [FACT_FAULT] = "fault",
        [FACT_VARIANTS] = "variants",
        [FACT_CARD] = "card",
        [FACT_SETTINGS] = "settings",
        [FACT_SHARD] = "shard",
        [FACT_PROFILE_DIGEST] = "profile_digest",
        [FACT_KEY_CHECK] = "key_check",
    };
    return names[fact];
}

void results_set_fact(struct results *results, enum run_fact fact, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *value = string_vformat(format, arguments);
    va_end(arguments);
    free(results->facts[fact]);
    results->facts[fact] = value;
}

bool results_disagree_on(const struct results *results, enum run_fact fact)
{
    return results->facts[fact] && message_holds(results->facts[fact], "; ");
}

bool results_fact_has(const struct results *results, enum run_fact fact, const char *value)
{
    if (!results->facts[fact])
        return false;
    char *padded = string_format("; %s;", results->facts[fact]);
    char *wanted = string_format("; %s;", value);
    bool found = message_holds(padded, wanted);
    free(padded);
    free(wanted);
    return found;
}

void results_join_fact(struct results *results, enum run_fact fact, const char *value)
{
    const char *held = results->facts[fact];
    if (!value || results_fact_has(results, fact, value))
        return;
    if (held && fact != FACT_STARTED)
        results_set_fact(results, fact, "%s; %s", held, value);
    else if (!held || strcmp(value, held) < 0)
        results_set_fact(results, fact, "%s", value);
}

bool results_are_of_builtin(const struct results *results)
{
    return results_fact_has(results, FACT_TARGET, "builtin");
}

struct period results_period(const struct results *results)
{
    struct period period = results->period;
    if (!period.began.seconds && results->facts[FACT_STARTED])
        period.began = moment_parse(results->facts[FACT_STARTED]);
    period.ended = moment_later(period.ended, period.began);
    return period;
}

struct period period_join(struct period a, struct period b)
{
    return (struct period){moment_earlier(a.began, b.began), moment_later(a.ended, b.ended)};
}

void totals_add(struct totals *totals, const struct case_result *result)
{
    totals->cases++;
    totals->verdicts[result->outcome.verdict]++;
    totals->apdus += result->apdus;
    totals->seconds += result->seconds;
}

struct totals results_totals(const struct results *results)
{
    struct totals totals = {.apdus = results->other_apdus};
    for (size_t i = 0; i < results->count; i++)
        totals_add(&totals, &results->cases[i]);
    return totals;
}

const char *case_title(const struct case_result *result)
{
    bool has_chinese = result->title_zh && result->title_zh[0];
    return has_chinese && language_chosen() == LANGUAGE_CHINESE ? result->title_zh : result->title;
}

bool is_in_suite(const struct case_result *result, const char *suite)
{
    return strcmp(result->suite, suite) == 0;
}

bool is_judged(const struct case_result *result)
{
    return result->outcome.verdict == VERDICT_PASS || result->outcome.verdict == VERDICT_FAIL;
}

void record_replaced_errors(struct case_result *result, const struct case_result *replaced)
{
    string_list_add_all(&result->replaced_errors, &replaced->replaced_errors);
    if (replaced->outcome.verdict == VERDICT_ERROR)
        string_list_add(&result->replaced_errors, replaced->outcome.message);
}

struct totals suite_totals(const struct results *results, const char *suite)
{
    struct totals totals = {0};
    for (size_t i = 0; i < results->count; i++)
        if (is_in_suite(&results->cases[i], suite))
            totals_add(&totals, &results->cases[i]);
    return totals;
}

const struct case_result *results_find(const struct results *results, const char *id)
{
    for (size_t i = 0; i < results->count; i++)
        if (strcmp(results->cases[i].id, id) == 0)
            return &results->cases[i];
    return NULL;
}

void results_put(struct results *results, struct case_result *result)
{
    const struct case_result *held = results_find(results, result->id);
    size_t at = held ? (size_t)(held - results->cases) : results->count++;
    if (held)
        case_result_free(&results->cases[at]);
    else
        results->cases = memory_resize(results->cases, results->count, sizeof *results->cases);
    results->cases[at] = *result;
    *result = (struct case_result){0};
}

void results_sort(struct results *results, const struct string_list *ids)
{
    struct case_result *next = results->cases;
    for (size_t i = 0; i < ids->count; i++) {
        const struct case_result *found = results_find(results, ids->items[i]);
        if (!found)
            continue;
        struct case_result moved = *found;
        memmove(next + 1, next, (size_t)(found - next) * sizeof *next);
        *next++ = moved;
    }
}

void case_result_free(struct case_result *result)
{
    free(result->id);
    free(result->suite);
    free(result->clause);
    free(result->clause_title);
    free(result->title);
    free(result->title_zh);
    free(result->requirement);
    free(result->rerun);
    free(result->known_failure);
    free(result->other_failure);
    string_list_free(&result->replaced_errors);
    outcome_free(&result->outcome);
    *result = (struct case_result){0};
}

void results_free(struct results *results)
{
    for (size_t i = 0; i < RUN_FACTS; i++)
        free(results->facts[i]);
    for (size_t i = 0; i < results->count; i++)
        case_result_free(&results->cases[i]);
    free(results->cases);
    string_list_free(&results->readings);
    string_list_free(&results->notes);
    string_list_free(&results->cautions);
    string_list_free(&results->troubles);
    string_list_free(&results->evidence);
    string_list_free(&results->inputs);
    details_free(&results->details);
    *results = (struct results){0};
}
