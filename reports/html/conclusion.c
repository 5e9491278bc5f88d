/* The answer, what it rests on, and what it does not cover. */
#include "parts.h"

static void put_ground(void *out, const char *text, size_t count)
{
    if (count)
        put(out, _("<li>%s: <b>%zu</b></li>\n"), text, count);
    else
        put(out, "<li>%s</li>\n", text);
}

/* Such as "rows 1–16, 18 were not tested". */
static void put_untested_rows(FILE *out, const struct results *results,
                              const struct item_table *table)
{
    if (!table->clause)
        return;
    const char *name = _(table->label);
    char rows[512] = "";
    for (unsigned row = 1; row <= table->rows; row++) {
        unsigned first = row;
        while (row <= table->rows && !item_was_tested(results, table, row))
            row++;
        if (row > first)
            string_append(rows, sizeof rows, "%s%u", rows[0] ? _(", ") : "", first);
        if (row > first + 1)
            string_append(rows, sizeof rows, "–%u", row - 1);
    }
    if (rows[0])
        put(out, _(" Not tested in %s: items <b>%s</b>."), name, rows);
    else
        put(out, _(" Every item of %s was tested."), name);
}

static void put_answer(FILE *out, const struct results *results, enum product product)
{
    enum conformity conformity = conformity_of(results, product);
    put(out,
        "<div class='conclusion %s %s'>\n<p class='product'>%s</p>\n<p class='answer'>%s</p>\n",
        product == CARD ? "card" : "terminal", conformity_class(conformity),
        conclusion_heading(product), conformity_label(conformity));
}

static void put_terminal_rows(FILE *out, const struct results *results)
{
    put_untested_rows(out, results, &scheme_of(results)->terminal_items);
}

static void put_card(FILE *out, const struct results *results)
{
    struct coverage coverage = coverage_of(results, NULL);
    put_answer(out, results, CARD);
    put(out, _("<p><b>%zu</b> of the %zu cases of %s passed.</p>\n<ul>\n"),
        coverage.verdicts[VERDICT_PASS], coverage.required, _(scheme_of(results)->source));
    tell_grounds(results, CARD, put_ground, out);
    for (size_t i = 0; i < results->troubles.count; i++)
        put(out, _("<li>Trouble: %s</li>\n"), results->troubles.items[i]);
    for (size_t i = 0; i < results->cautions.count; i++)
        put(out, _("<li><b>Caution:</b> %s</li>\n"), results->cautions.items[i]);
    put(out, "</ul>\n<p class='scope'>%s",
        _("This holds for this sample, and for what was tested."));
    put_untested_rows(out, results, &scheme_of(results)->card_items);
    if (!has_conclusion(results, TERMINAL))
        put_terminal_rows(out, results);
    put(out, "</p>\n</div>\n");
}

static void put_beside_card(FILE *out, const struct results *results, enum product product)
{
    put_answer(out, results, product);
    put(out, "<ul>\n");
    tell_grounds(results, product, put_ground, out);
    put(out, "</ul>\n");
    if (product == TERMINAL) {
        put(out, "<p class='scope'>");
        put_terminal_rows(out, results);
        put(out, "</p>\n");
    }
    put(out, "</div>\n");
}

void put_conclusion(FILE *out, const struct results *results)
{
    if (results->reference_card)
        put(out, "<p class='notice'><b>%s</b> %s</p>\n", reference_notice(),
            _("It tested the simulated card that comes with rhctest, and no product."));
    put(out, "<div class='conclusions'>\n");
    put_card(out, results);
    for (enum product product = TERMINAL; product < PRODUCTS; product++)
        if (has_conclusion(results, product))
            put_beside_card(out, results, product);
    put(out, "</div>\n");
}
