/* Several samples side by side. Nothing is summed across them. */
#include "parts.h"

#include "reasons.h"

#include <stdlib.h>
#include <string.h>

/* As many as fit across A4. More go into further tables. */
enum { SAMPLES_PER_TABLE = 8 };

static void put_conclusion_cell(FILE *out, const struct results *sample, enum product product)
{
    enum conformity conformity = conformity_of(sample, product);
    if (has_conclusion(sample, product))
        put(out, "<td><span class='badge %s'>%s</span></td>", conformity_class(conformity),
            conformity_label(conformity));
    else
        put(out, "<td class='quiet'>%s</td>", _("not run"));
}

void put_overview(FILE *out, const struct results *samples, size_t count)
{
    bool has_column[PRODUCTS] = {false};
    put(out, "<table class='overview'>\n<thead><tr><th>%s</th>", _("Sample"));
    for (enum product product = CARD; product < PRODUCTS; product++) {
        for (size_t i = 0; i < count; i++)
            has_column[product] |= has_conclusion(&samples[i], product);
        if (has_column[product])
            put(out, "<th>%s</th>", conclusion_heading(product));
    }
    for (enum verdict verdict = 0; verdict < VERDICTS; verdict++)
        put(out, "<th>%s</th>", verdict_label(verdict));
    put(out, "<th>%s</th></tr></thead>\n", _("Not in the run"));
    for (size_t i = 0; i < count; i++) {
        struct totals totals = results_totals(&samples[i]);
        put(out, "<tr><td><a href='#sample-%zu'>", i + 1);
        put_sample_name(out, &samples[i], i + 1);
        put(out, "</a>");
        if (samples[i].reference_card)
            put(out, "<br><small>%s</small>", reference_notice());
        put(out, "</td>");
        for (enum product product = CARD; product < PRODUCTS; product++)
            if (has_column[product])
                put_conclusion_cell(out, &samples[i], product);
        for (enum verdict verdict = 0; verdict < VERDICTS; verdict++)
            put(out, "<td>%zu</td>", totals.verdicts[verdict]);
        put(out, "<td>%zu</td></tr>\n", coverage_of(&samples[i], NULL).absent);
    }
    put(out, "</table>\n<p class='scope'>%s</p>\n",
        _("Each conclusion holds for its own sample, and for what was tested; the sample's "
          "section says what was not."));
}

/* The cases that any sample has. */
struct case_list {
    struct case_result *items; /* shallow copies */
    size_t count;
};

/* Compares runs of digits by their value, so that 5.4.3.2 comes before 5.4.3.10. */
static int compare_ids(const void *first, const void *second)
{
    const char *a = ((const struct case_result *)first)->id;
    const char *b = ((const struct case_result *)second)->id;
    for (;; a++, b++) {
        size_t a_digits = strspn(a, "0123456789");
        size_t b_digits = strspn(b, "0123456789");
        if (a_digits && b_digits && a_digits != b_digits)
            return a_digits < b_digits ? -1 : 1;
        if (*a != *b || !*a)
            return (unsigned char)*a - (unsigned char)*b;
    }
}

static struct case_list list_cases(const struct results *samples, size_t count)
{
    struct results all = {0};
    for (const struct results *sample = samples; sample < samples + count; sample++)
        for (size_t i = 0; i < sample->count; i++)
            if (!results_find(&all, sample->cases[i].id)) {
                all.cases = memory_resize(all.cases, all.count + 1, sizeof *all.cases);
                all.cases[all.count++] = sample->cases[i];
            }
    if (all.count)
        qsort(all.cases, all.count, sizeof *all.cases, compare_ids);
    return (struct case_list){all.cases, all.count};
}

static void put_cell(FILE *out, const struct results *samples, size_t index, const char *id)
{
    const struct case_result *result = results_find(&samples[index], id);
    if (!result) {
        put(out, "<td class='quiet'>%s</td>", _("not run"));
        return;
    }
    enum verdict verdict = result->outcome.verdict;
    put(out, "<td class='%s'>", verdict_name(verdict));
    if (has_finding(result))
        put(out, "<a href='#finding-%zu-%zu'>%s</a>", index + 1,
            (size_t)(result - samples[index].cases), verdict_label(verdict));
    else
        put(out, "%s", verdict_label(verdict));
    put(out, "%s</td>", result->entered ? " †" : "");
}

static struct totals verdicts_of(const struct results *samples, size_t count, const char *id)
{
    struct totals totals = {0};
    for (size_t i = 0; i < count; i++) {
        const struct case_result *result = results_find(&samples[i], id);
        if (result)
            totals_add(&totals, result);
    }
    return totals;
}

static void put_table(FILE *out, const struct results *samples, size_t first, size_t end,
                      const struct case_list *cases)
{
    put(out, "<table class='cases comparison'>\n<thead><tr><th>%s</th><th>%s</th>", _("Id"),
        _("Case"));
    for (size_t i = first; i < end; i++) {
        put(out, "<th>");
        put_sample_name(out, &samples[i], i + 1);
        put(out, "</th>");
    }
    put(out, "</tr></thead>\n");
    for (const struct case_result *row = cases->items; row < cases->items + cases->count; row++) {
        struct totals totals = verdicts_of(samples + first, end - first, row->id);
        if (!totals.cases)
            continue;
        put(out, "<tr class='");
        put_filter_classes(out, &totals);
        put(out, "'><td>%s</td><td>%s</td>", row->id, case_title(row));
        for (size_t i = first; i < end; i++)
            put_cell(out, samples, i, row->id);
        put(out, "</tr>\n");
    }
    put(out, "</table>\n");
}

void put_comparison(FILE *out, const struct results *samples, size_t count)
{
    struct case_list cases = list_cases(samples, count);
    struct totals rows = {.cases = cases.count};
    bool has_lab_items = false;
    for (size_t i = 0; i < cases.count; i++) {
        struct totals totals = verdicts_of(samples, count, cases.items[i].id);
        for (size_t verdict = 0; verdict < VERDICTS; verdict++)
            rows.verdicts[verdict] += totals.verdicts[verdict] > 0;
        has_lab_items |= is_in_suite(&cases.items[i], "lab");
    }
    put(out, "<h2>%s</h2>\n", _("Cases by sample"));
    put_filter_start(out, &rows);
    for (size_t first = 0; first < count; first += SAMPLES_PER_TABLE)
        put_table(out, samples, first, size_min(first + SAMPLES_PER_TABLE, count), &cases);
    if (has_lab_items)
        put(out, "<p class='quiet'>† %s</p>\n", _("entered by the operator"));
    put_filter_end(out);
    free(cases.items);
}
