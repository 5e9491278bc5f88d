#include "coverage.h"

#include <stdlib.h>
#include <string.h>

static bool is_excursion_case(const struct scheme *scheme, const char *id)
{
    for (size_t i = 0; i < COUNT_OF(scheme->excursion_cases); i++)
        if (scheme->excursion_cases[i] && strcmp(id, scheme->excursion_cases[i]) == 0)
            return true;
    return false;
}

/*
 * The rows of the two excursion tests count only the streams that they applied to. The number that
 * was collected is then in the case's own command, which a merge with other settings leaves alone.
 */
static bool has_few_streams(const struct scheme *scheme, const struct case_result *result)
{
    static const char option[] = " --streams ";
    if (!is_excursion_case(scheme, result->id))
        return result->outcome.row_count == 0 || result->outcome.rows[0].total < FULL_STREAMS;
    const char *given = result->rerun ? strstr(result->rerun, option) : NULL;
    return given && strtoul(given + strlen(option), NULL, 10) < FULL_STREAMS;
}

/*
 * SHORTFALLS if there is none. --cut and --cycles need no place here, as they end in a skip, nor a
 * rig's `steps`, which ends in an error.
 */
static enum shortfall shortfall_of(const struct scheme *scheme, const struct case_result *result)
{
    const struct outcome *outcome = &result->outcome;
    if (outcome->verdict != VERDICT_PASS)
        return SHORTFALLS;
    if (is_in_suite(result, "randomness") && has_few_streams(scheme, result))
        return FEW_STREAMS;
    for (size_t i = 0; i < outcome->row_count; i++)
        if (outcome->rows[i].fails_calibrated)
            return MILDER_RULE;
    /* Only a rig's sweep leaves a strip, and that tries every step there is. */
    for (size_t i = 0; i < outcome->cut_count; i++)
        if (!outcome->cuts[i].strip && outcome->cuts[i].cuts < FULL_PULLS)
            return FEW_PULLS;
    return SHORTFALLS;
}

struct coverage coverage_of(const struct results *results, const char *suite)
{
    struct string_list ids = required_ids(scheme_of(results), suite);
    struct coverage coverage = {.required = ids.count};
    for (size_t i = 0; i < ids.count; i++) {
        const struct case_result *result = results_find(results, ids.items[i]);
        if (!result) {
            coverage.absent++;
            continue;
        }
        enum shortfall shortfall = shortfall_of(scheme_of(results), result);
        coverage.verdicts[result->outcome.verdict]++;
        if (shortfall < SHORTFALLS)
            coverage.shortfalls[shortfall]++;
        else
            coverage.judged_in_full += is_judged(result);
    }
    string_list_free(&ids);
    return coverage;
}

static size_t unjudged(struct coverage coverage)
{
    return coverage.required - coverage.judged_in_full;
}

unsigned item_row_of(const struct case_result *result, const struct item_table *table)
{
    if (!table->clause)
        return 0;
    size_t length = strlen(table->clause);
    if (strncmp(result->id, table->clause, length) != 0 || result->id[length] != '-')
        return 0;
    return (unsigned)strtoul(result->id + length + 1, NULL, 10);
}

bool item_was_tested(const struct results *results, const struct item_table *table, unsigned row)
{
    if (row == table->randomness_row || row == table->cos_row) {
        size_t in_randomness = unjudged(coverage_of(results, "randomness"));
        size_t in_cos = unjudged(coverage_of(results, NULL)) - in_randomness;
        return (row == table->cos_row ? in_cos : in_randomness) == 0;
    }
    struct totals totals = {0};
    for (size_t i = 0; i < results->count; i++)
        if (item_row_of(&results->cases[i], table) == row)
            totals_add(&totals, &results->cases[i]);
    return totals.cases && !totals.verdicts[VERDICT_ERROR] && !totals.verdicts[VERDICT_SKIPPED];
}

unsigned untested_items(const struct results *results, const struct item_table *table)
{
    unsigned untested = 0;
    for (unsigned row = 1; row <= table->rows; row++)
        untested += !item_was_tested(results, table, row);
    return untested;
}
