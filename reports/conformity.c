#include "conformity.h"

static enum product product_of(const struct scheme *scheme, const struct case_result *result)
{
    if (is_in_suite(result, "gmt"))
        return GENERATOR;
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

/* Whether the card is no simulated one, and was spoken to with its own cipher. */
static bool can_certify(const struct results *results)
{
    return results->real_cipher && !results->reference_card && !results->facts[FACT_FAULT];
}

bool is_trial_of_generator(const struct results *results)
{
    enum { SAMPLES = 1000 };
    for (size_t i = 0; i < results->count; i++) {
        const struct outcome *outcome = &results->cases[i].outcome;
        if (is_in_suite(&results->cases[i], "gmt") && outcome->row_count &&
            outcome->rows->total + outcome->rows->missing < SAMPLES)
            return true;
    }
    return false;
}

/* A case with no rows at all is of a test that annex A does not have at that length. */
static bool is_generator_covered(const struct results *results)
{
    enum { TESTS = 15 };
    size_t judged = 0;
    for (size_t i = 0; i < results->count; i++) {
        const struct outcome *outcome = &results->cases[i].outcome;
        judged += is_in_suite(&results->cases[i], "gmt") &&
                  (outcome->verdict == VERDICT_PASS || !outcome->row_count);
    }
    return judged == TESTS && product_totals(results, GENERATOR).verdicts[VERDICT_PASS] &&
           !is_trial_of_generator(results);
}

static bool is_covered(const struct results *results, enum product product)
{
    if (product == GENERATOR)
        return is_generator_covered(results);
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
    return can_certify(results) && product != GENERATOR ? CONFORMS : PASSES_UNCERTIFIED;
}

const char *conclusion_field(enum product product)
{
    static const char *const fields[PRODUCTS] = {"conclusion", "terminal_conclusion",
                                                 "gmt_conclusion"};
    return fields[product];
}

const char *conformity_name(enum conformity conformity)
{
    static const char *const names[CONFORMITIES] = {"does-not-conform", "incomplete",
                                                    "passes-uncertified", "conforms"};
    return names[conformity];
}
