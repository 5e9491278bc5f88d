/* Every case with its requirement and verdict, in the order of the standard. */
#include "parts.h"

#include "reasons.h"

#include <string.h>

static void put_case(FILE *out, const struct case_result *result, size_t index)
{
    const struct outcome *outcome = &result->outcome;
    put(out, "<tr id='case-%zu' class='has-%s'><td>%s</td><td>%s", index,
        verdict_name(outcome->verdict), result->id, case_title(result));
    put_origin(out, result);
    put(out, "</td><td>%s", result->requirement);
    if (has_finding(result))
        put(out, "<p><a href='#finding-1-%zu'>%s</a></p>", index,
            _("Details under Failures and errors"));
    else if (outcome->message)
        put(out, "<p>%s</p>", outcome->message);
    bool notes_stand_elsewhere = has_finding(result) || outcome->cut_count || outcome->row_count;
    for (size_t i = 0; !notes_stand_elsewhere && i < outcome->notes.count; i++)
        put(out, "<p>%s</p>", outcome->notes.items[i]);
    put(out, "</td><td>");
    put_verdict(out, outcome->verdict);
    put(out, "</td></tr>\n");
}

/* Returns the index of the next clause's first case. */
static size_t put_clause(FILE *out, const struct results *results, size_t first)
{
    const struct case_result *cases = results->cases;
    struct totals totals = {0};
    size_t end = first;
    while (end < results->count && strcmp(cases[end].clause, cases[first].clause) == 0)
        totals_add(&totals, &cases[end++]);
    put(out, "<tbody class='");
    put_filter_classes(out, &totals);
    put(out, "'>\n<tr class='clause'><th>%s</th><th colspan='2'>%s</th><th>%zu / %zu</th></tr>\n",
        cases[first].clause, cases[first].clause_title, totals.verdicts[VERDICT_PASS],
        totals.cases);
    for (size_t i = first; i < end; i++)
        put_case(out, &cases[i], i);
    put(out, "</tbody>\n");
    return end;
}

void put_clauses(FILE *out, const struct results *results)
{
    put(out,
        "<section>\n<h2>%s</h2>\n<table class='cases clauses'>\n"
        "<thead><tr><th>%s</th><th>%s</th><th>%s</th><th>%s</th></tr></thead>\n",
        _("Clause by clause"), _("Id"), _("Case"), _("Requirement"), _("Verdict"));
    for (size_t first = 0; first < results->count;)
        first = put_clause(out, results, first);
    put(out, "</table>\n</section>\n");
}
