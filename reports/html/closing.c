/* The card's readings, notes, and what was not tested. */
#include "parts.h"

#include "reasons.h"

static void put_list(FILE *out, const char *heading, const struct string_list *list)
{
    if (!list->count)
        return;
    put(out, "<section class='whole'>\n<h2>%s</h2>\n<ul>\n", heading);
    for (size_t i = 0; i < list->count; i++)
        put(out, "<li>%s</li>\n", list->items[i]);
    put(out, "</ul>\n</section>\n");
}

void put_remarks(FILE *out, const struct results *results)
{
    put_list(out, _("Readings: what the card does where the standard allows a choice"),
             &results->readings);
    put_list(out, _("Notes"), &results->notes);
    struct string_list replaced = describe_replaced_errors(results);
    put_list(out, _("Errors that another run's verdict replaced"), &replaced);
    string_list_free(&replaced);
}

static void put_group(FILE *out, const struct results *results, const struct case_result *first)
{
    put(out, "<li>");
    put_verdict(out, first->outcome.verdict);
    put(out, " %s<p>", first->outcome.message);
    for (const struct case_result *other = first; other < results->cases + results->count; other++)
        if (share_reason(other, first))
            put(out, "<span>%s</span> ", other->id);
    put(out, "</p></li>\n");
}

void put_untested(FILE *out, const struct results *results)
{
    put(out, "<section class='whole'>\n<h2>%s</h2>\n<ul class='untested'>\n",
        _("What was not tested, and why"));
    const struct scheme *scheme = scheme_of(results);
    long start = ftell(out);
    for (size_t i = 0; i < results->count; i++)
        if (is_first_with_reason(results, &results->cases[i]))
            put_group(out, results, &results->cases[i]);
    for (size_t i = 0; i < scheme->suite_count; i++) {
        struct coverage coverage = coverage_of(results, scheme->suites[i].name);
        if (coverage.absent)
            put(out, _("<li>%s: %zu of %zu cases were not selected for this run.</li>\n"),
                _(scheme->suites[i].label), coverage.absent, coverage.required);
    }
    if (untested_items(results, &scheme->card_items) ||
        untested_items(results, &scheme->terminal_items))
        put(out, "<li>%s</li>\n", _(scheme->how_items_are_tested));
    if (ftell(out) == start)
        put(out, "<li>%s</li>\n", _("Nothing was left out."));
    put(out, "</ul>\n</section>\n");
}
