/* A square for each case, a line for each suite. A mark repeats the colour, for grey print. */
#include "parts.h"

#include "reasons.h"

#include <string.h>

enum { PITCH = 14, SQUARES_PER_LINE = 53 };

static void put_square(FILE *out, size_t place, const char *class, const char *mark)
{
    size_t x = place % SQUARES_PER_LINE * PITCH;
    size_t y = place / SQUARES_PER_LINE * PITCH;
    put(out, "<rect class='%s' x='%zu' y='%zu' width='12' height='12' rx='2'/>", class, x + 1,
        y + 1);
    if (mark[0])
        put(out, "<text class='mark' x='%zu' y='%zu'>%s</text>", x + 7, y + 11, mark);
}

static void put_case(FILE *out, const struct results *results, const char *id, size_t place)
{
    static const char *const marks[VERDICTS] = {"", "×", "!", "–"};
    const struct case_result *result = results_find(results, id);
    if (!result) {
        put(out, "<g><title>%s</title>", id);
        put_square(out, place, "absent", "");
        put(out, "</g>\n");
        return;
    }
    enum verdict verdict = result->outcome.verdict;
    put(out, "<a href='#%s-%zu' tabindex='-1'><title>%s %s: %s</title>",
        has_finding(result) ? "finding-1" : "case", (size_t)(result - results->cases), id,
        case_title(result), verdict_label(verdict));
    put_square(out, place, verdict_name(verdict), marks[verdict]);
    put(out, "</a>\n");
}

/* A required case has the same square in every report, whatever else was selected. */
static void put_suite(FILE *out, const struct results *results, const char *suite)
{
    struct string_list ids = required_ids(scheme_of(results), suite);
    for (size_t i = 0; i < results->count; i++)
        if (is_in_suite(&results->cases[i], suite))
            string_list_add(&ids, results->cases[i].id);
    put(out, "<tr><th>%s</th><td><svg viewBox='0 0 %d %zu'>\n", _(suite_label(results, suite)),
        SQUARES_PER_LINE * PITCH, (ids.count + SQUARES_PER_LINE - 1) / SQUARES_PER_LINE * PITCH);
    for (size_t place = 0; place < ids.count; place++)
        put_case(out, results, ids.items[place], place);
    put(out, "</svg></td><td>%zu / %zu</td></tr>\n",
        suite_totals(results, suite).verdicts[VERDICT_PASS], ids.count);
    string_list_free(&ids);
}

void put_case_map(FILE *out, const struct results *results)
{
    struct string_list suites = {0};
    const struct scheme *scheme = scheme_of(results);
    for (size_t i = 0; i < scheme->suite_count; i++)
        if (scheme->suites[i].required)
            string_list_add(&suites, scheme->suites[i].name);
    for (size_t i = 0; i < results->count; i++)
        string_list_add(&suites, results->cases[i].suite);
    put(out, "<figure class='map'><table>\n");
    for (size_t i = 0; i < suites.count; i++)
        put_suite(out, results, suites.items[i]);
    put(out, "</table><figcaption>");
    put_key(out, "pass", _("Pass"));
    put_key(out, "fail", _("× Fail: the requirement is broken"));
    put_key(out, "error", _("! Error: could not be judged"));
    put_key(out, "skipped", _("– Skipped: not tested"));
    put_key(out, "absent", _("Not in this run"));
    put(out, "</figcaption></figure>\n");
    string_list_free(&suites);
}
