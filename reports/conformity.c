#include "conformity.h"

#include <stdlib.h>
#include <string.h>

enum { RANDOMNESS_ROW = 17, COS_ROW = 19 };

const struct required_suite required_suites[REQUIRED_SUITES] = {
    {"randomness", 15}, {"application", 10}, {"commands", 105},
    {"security", 14},   {"params", 46},      {"powerloss", 6},
};

const struct item_table card_items = {"4.2.1", 22};
const struct item_table terminal_items = {"4.2.2", 36};

struct coverage coverage_of(const struct results *results, const char *suite)
{
    struct coverage coverage = {0};
    for (size_t i = 0; i < REQUIRED_SUITES; i++) {
        const struct required_suite *required = &required_suites[i];
        if (suite && strcmp(suite, required->name) != 0)
            continue;
        struct totals totals = suite_totals(results, required->name);
        coverage.required += required->cases;
        coverage.absent += required->cases - size_min(totals.cases, required->cases);
        for (size_t verdict = 0; verdict < VERDICTS; verdict++)
            coverage.verdicts[verdict] += totals.verdicts[verdict];
    }
    return coverage;
}

static size_t unjudged(struct coverage coverage)
{
    return coverage.absent + coverage.verdicts[VERDICT_ERROR] + coverage.verdicts[VERDICT_SKIPPED];
}

enum conformity conformity_of(const struct results *results)
{
    struct totals totals = results_totals(results);
    if (totals.verdicts[VERDICT_FAIL])
        return DOES_NOT_CONFORM;
    bool is_whole = results->finished && !results->troubles.count &&
                    !totals.verdicts[VERDICT_ERROR] && !unjudged(coverage_of(results, NULL));
    return is_whole ? CONFORMS : INCOMPLETE;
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
