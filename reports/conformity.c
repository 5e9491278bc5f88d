#include "conformity.h"

static enum product product_of(const struct scheme *scheme, const struct case_result *result)
{
    return item_row_of(result, &scheme->terminal_items) ? TERMINAL : CARD;
}

struct totals product_totals(const struct results *results, enum product product)
{
    struct totals totals = {0};
    for (size_t i = 0; i < results->count; i++)
        if (product_of(scheme_of(results), &results->cases[i]) == product)
            totals_add(&totals, &results->cases[i]);
    return totals;
}

bool has_conclusion(const struct results *results, enum product product)
{
    return product == CARD || product_totals(results, product).cases > 0;
}

bool can_certify(const struct results *results)
{
    return results->real_cipher && !results->reference_card && !results->facts[FACT_FAULT];
}

static bool is_covered(const struct results *results, enum product product)
{
    if (product == TERMINAL)
        return untested_items(results, &scheme_of(results)->terminal_items) == 0;
    struct coverage coverage = coverage_of(results, NULL);
    return coverage.judged_in_full == coverage.required;
}

enum conformity conformity_of(const struct results *results, enum product product)
{
    struct totals totals = product_totals(results, product);
    if (totals.verdicts[VERDICT_FAIL])
        return DOES_NOT_CONFORM;
    if (!results->finished || results->troubles.count || totals.verdicts[VERDICT_ERROR] ||
        !is_covered(results, product))
        return INCOMPLETE;
    return can_certify(results) ? CONFORMS : PASSES_UNCERTIFIED;
}

const char *conclusion_field(enum product product)
{
    return product == CARD ? "conclusion" : "terminal_conclusion";
}

const char *conformity_name(enum conformity conformity)
{
    static const char *const names[CONFORMITIES] = {"does-not-conform", "incomplete",
                                                    "passes-uncertified", "conforms"};
    return names[conformity];
}
