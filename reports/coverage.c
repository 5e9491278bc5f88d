#include "coverage.h"

#include <stdlib.h>
#include <string.h>

enum { RANDOMNESS_ROW = 17, COS_ROW = 19, MOST_CLAUSES = 13 };

const char *const required_suites[REQUIRED_SUITES] = {"randomness", "application", "commands",
                                                      "security",   "params",      "powerloss"};

/* A suite has ids PREFIX N, or else PREFIX CLAUSE-N with so many in each clause. */
static const struct numbering {
    const char *prefix;
    unsigned cases;
    unsigned by_clause[MOST_CLAUSES];
} numberings[REQUIRED_SUITES] = {
    {"5.3-", .cases = 15},
    {"5.4.2.", .cases = 10},
    {"5.4.3.", .by_clause = {11, 9, 6, 7, 3, 3, 8, 8, 7, 9, 14, 10, 10}},
    {"5.4.4.", .by_clause = {3, 7, 2, 2}},
    {"5.4.5.", .by_clause = {4, 4, 4, 4, 4, 4, 2, 3, 4, 2, 3, 4, 4}},
    {"5.4.6.", .cases = 6},
};

const struct item_table card_items = {"4.2.1", 22};
const struct item_table terminal_items = {"4.2.2", 36};

static void add_ids(struct string_list *ids, const struct numbering *numbering)
{
    for (unsigned number = 1; number <= numbering->cases; number++)
        string_list_addf(ids, "%s%u", numbering->prefix, number);
    for (unsigned clause = 1; clause <= MOST_CLAUSES; clause++)
        for (unsigned number = 1; number <= numbering->by_clause[clause - 1]; number++)
            string_list_addf(ids, "%s%u-%u", numbering->prefix, clause, number);
}

struct string_list required_ids(const char *suite)
{
    struct string_list ids = {0};
    for (size_t i = 0; i < REQUIRED_SUITES; i++)
        if (!suite || strcmp(suite, required_suites[i]) == 0)
            add_ids(&ids, &numberings[i]);
    return ids;
}

/*
 * The rows of the two excursion tests count only the streams that they applied to. The number that
 * was collected is then in the case's own command, which a merge with other settings leaves alone.
 */
static bool has_few_streams(const struct case_result *result)
{
    static const char option[] = " --streams ";
    if (strcmp(result->id, "5.3-14") != 0 && strcmp(result->id, "5.3-15") != 0)
        return result->outcome.row_count == 0 || result->outcome.rows[0].total < FULL_STREAMS;
    const char *given = result->rerun ? strstr(result->rerun, option) : NULL;
    return given && strtoul(given + strlen(option), NULL, 10) < FULL_STREAMS;
}

/*
 * SHORTFALLS if there is none. --cut and --cycles need no place here, as they end in a skip, nor a
 * rig's `steps`, which ends in an error.
 */
static enum shortfall shortfall_of(const struct case_result *result)
{
    const struct outcome *outcome = &result->outcome;
    if (outcome->verdict != VERDICT_PASS)
        return SHORTFALLS;
    if (is_in_suite(result, "randomness") && has_few_streams(result))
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
    struct string_list ids = required_ids(suite);
    struct coverage coverage = {.required = ids.count};
    for (size_t i = 0; i < ids.count; i++) {
        const struct case_result *result = results_find(results, ids.items[i]);
        if (!result) {
            coverage.absent++;
            continue;
        }
        enum shortfall shortfall = shortfall_of(result);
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
    size_t length = strlen(table->clause);
    if (strncmp(result->id, table->clause, length) != 0 || result->id[length] != '-')
        return 0;
    return (unsigned)strtoul(result->id + length + 1, NULL, 10);
}

bool item_was_tested(const struct results *results, const struct item_table *table, unsigned row)
{
    if (table == &card_items && (row == RANDOMNESS_ROW || row == COS_ROW)) {
        size_t in_randomness = unjudged(coverage_of(results, "randomness"));
        size_t in_cos = unjudged(coverage_of(results, NULL)) - in_randomness;
        return (row == COS_ROW ? in_cos : in_randomness) == 0;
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
