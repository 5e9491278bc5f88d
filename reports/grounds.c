#include "grounds.h"

#include <stdlib.h>

struct teller {
    const struct results *results;
    ground_printer *print;
    void *context;
};

const char *conclusion_heading(enum product product)
{
    const char *headings[PRODUCTS] = {_("Conclusion on the card"), _("Conclusion on the terminal"),
                                      _("Conclusion by GM/T 0005")};
    return headings[product];
}

const char *conformity_label(enum conformity conformity)
{
    const char *labels[CONFORMITIES] = {_("Does not conform"), _("Incomplete"),
                                        _("Passes, uncertified"), _("Conforms")};
    return labels[conformity];
}

enum verdict conformity_look(enum conformity conformity)
{
    if (conformity == CONFORMS)
        return VERDICT_PASS;
    return conformity == DOES_NOT_CONFORM ? VERDICT_FAIL : VERDICT_SKIPPED;
}

static void tell_count(const struct teller *teller, size_t count, const char *what)
{
    if (count)
        teller->print(teller->context, what, count);
}

static void tell_if(const struct teller *teller, bool holds, const char *sentence)
{
    if (holds)
        teller->print(teller->context, sentence, 0);
}

static void tell_card_failures(const struct teller *teller, const struct coverage *coverage)
{
    const struct results *results = teller->results;
    const struct scheme *scheme = scheme_of(results);
    size_t required = coverage->verdicts[VERDICT_FAIL];
    size_t extra = suite_totals(results, "extra").verdicts[VERDICT_FAIL];
    size_t all = product_totals(results, CARD).verdicts[VERDICT_FAIL];
    size_t items = 0;
    for (size_t i = 0; i < results->count; i++)
        items += results->cases[i].outcome.verdict == VERDICT_FAIL &&
                 item_row_of(&results->cases[i], &scheme->card_items);
    tell_count(teller, required, _(scheme->failed));
    tell_count(teller, items, _(scheme->card_items.failed));
    tell_count(teller, all - size_min(required + items + extra, all), _("Other failures"));
    tell_count(teller, extra, _("Extra cases that failed"));
    tell_if(teller, extra, _(scheme->why_extra_counts));
}

static void tell_of_card(const struct teller *teller)
{
    struct coverage coverage = coverage_of(teller->results, NULL);
    tell_card_failures(teller, &coverage);
    tell_count(teller, product_totals(teller->results, CARD).verdicts[VERDICT_ERROR],
               _("Cases that could not be judged"));
    tell_count(teller, coverage.verdicts[VERDICT_SKIPPED], _(scheme_of(teller->results)->skipped));
    tell_count(teller, coverage.absent, _(scheme_of(teller->results)->absent));
    tell_count(teller, coverage.shortfalls[FEW_STREAMS],
               _("Cases that passed on under 100 streams"));
    tell_count(teller, coverage.shortfalls[MILDER_RULE],
               _("Cases that passed by NIST's rule, and fail the default one"));
    tell_count(teller, coverage.shortfalls[FEW_PULLS],
               _("Cases that passed on under 3 pulls of the card"));
}

static void tell_of_terminal(const struct teller *teller)
{
    const struct item_table *items = &scheme_of(teller->results)->terminal_items;
    tell_count(teller, product_totals(teller->results, TERMINAL).verdicts[VERDICT_FAIL],
               _(items->failed));
    tell_count(teller, untested_items(teller->results, items), _(items->unjudged));
}

static void tell_of_generator(const struct teller *teller)
{
    struct totals totals = product_totals(teller->results, GENERATOR);
    tell_count(teller, totals.verdicts[VERDICT_FAIL], _("Tests that failed"));
    tell_count(teller, totals.verdicts[VERDICT_ERROR], _("Cases that could not be judged"));
    tell_if(teller, is_trial_of_generator(teller->results),
            _("This is a trial: the standard takes 1000 samples."));
    tell_if(teller, totals.verdicts[VERDICT_FAIL],
            _("The standard's rule fails good generators too; the notes say how often."));
    tell_if(teller, true,
            _("It is no part of WS/T 543, and was built without the standard's text, so it "
              "certifies nothing."));
}

static void tell_why_uncertified(const struct teller *teller)
{
    const struct results *results = teller->results;
    tell_if(teller, results->reference_card, _("The card was rhctest's reference card."));
    tell_if(teller, results->facts[FACT_FAULT], _("A fault was injected."));
    if (results->real_cipher)
        return;
    const char *cipher = results->facts[FACT_CIPHER];
    char *sentence =
        string_format(_("No real card's cipher is on record for every case. The cipher: %s."),
                      cipher ? cipher : _("not given"));
    tell_if(teller, true, sentence);
    free(sentence);
}

void tell_grounds(const struct results *results, enum product product, ground_printer *print,
                  void *context)
{
    const struct teller teller = {results, print, context};
    if (product == CARD)
        tell_of_card(&teller);
    else if (product == TERMINAL)
        tell_of_terminal(&teller);
    else
        tell_of_generator(&teller);
    tell_if(&teller, !results->finished, _("The run did not finish."));
    tell_count(&teller, results->troubles.count, _("Troubles outside the cases"));
    if (product != GENERATOR && conformity_of(results, product) == PASSES_UNCERTIFIED)
        tell_why_uncertified(&teller);
    if (product != CARD)
        return;
    size_t replaced = 0;
    for (size_t i = 0; i < results->count; i++)
        replaced += results->cases[i].replaced_errors.count > 0;
    tell_count(&teller, replaced, _("Cases with an error that another verdict replaced"));
    tell_if(&teller, results_disagree_on(results, FACT_PROFILE_DIGEST),
            _("The merged runs had different profiles."));
}

static char *ids_with_error(const struct results *results, const char *message)
{
    struct string_stream ids;
    FILE *out = string_stream_open(&ids);
    for (size_t i = 0, listed = 0; i < results->count; i++)
        if (string_list_has(&results->cases[i].replaced_errors, message))
            fprintf(out, "%s%s", listed++ ? " " : "", results->cases[i].id);
    return string_stream_close(&ids);
}

struct string_list describe_replaced_errors(const struct results *results)
{
    struct string_list messages = {0};
    struct string_list lines = {0};
    for (size_t i = 0; i < results->count; i++)
        string_list_add_all(&messages, &results->cases[i].replaced_errors);
    for (size_t i = 0; i < messages.count; i++) {
        char *ids = ids_with_error(results, messages.items[i]);
        string_list_addf(&lines, _("%s: %s"), ids, messages.items[i]);
        free(ids);
    }
    string_list_free(&messages);
    return lines;
}
