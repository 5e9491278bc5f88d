/* Each failure in full, then each case that erred on its way. */
#include "parts.h"

#include "explanation.h"
#include "reasons.h"

static void put_part(FILE *out, enum explanation_part part, const char *label, const char *text)
{
    static const char *const classes[] = {[PART_PROSE] = "",
                                          [PART_EXPECTED] = "expected",
                                          [PART_GOT] = "got",
                                          [PART_CODE] = VERBATIM("code lines")};
    put(out, "<dt>%s</dt><dd class='%s'>%s</dd>\n", label, classes[part], text);
}

static void put_finding(FILE *out, const struct case_result *result)
{
    put(out, "<h3>");
    put_verdict(out, result->outcome.verdict);
    put(out, " %s %s", result->id, case_title(result));
    put_origin(out, result);
    put(out, "</h3>\n<dl>\n");
    explain_case_by_parts(out, result, put_part);
    if (result->known_failure && result->outcome.verdict == VERDICT_FAIL)
        put(out, _("<dt>Baseline</dt><dd>Known, and a failure all the same: %s</dd>\n"),
            result->known_failure);
    if (result->other_failure)
        put(out, _("<dt>Baseline</dt><dd>It fails differently than there: %s</dd>\n"),
            result->other_failure);
    put(out, "</dl>\n");
    put_sweep_picture(out, result);
    put_cut_pictures(out, result);
    put_statistics_picture(out, result);
}

static void put_those_with(FILE *out, const struct results *results, enum verdict verdict,
                           size_t sample, long end)
{
    bool has_room = true;
    for (size_t i = 0; i < results->count; i++) {
        const struct case_result *result = &results->cases[i];
        if (result->outcome.verdict != verdict || !has_finding(result))
            continue;
        if (has_room && ftell(out) > end) {
            has_room = false;
            put(out, "<p class='has-%s'>%s (%s):</p>\n", verdict_name(verdict),
                _("Listed only, to keep this file small; the sample's results.json has them in "
                  "full"),
                verdict_label(verdict));
        }
        if (has_room) {
            put(out, "<article id='finding-%zu-%zu' class='finding %s has-%s'>\n", sample, i,
                verdict_name(verdict), verdict_name(verdict));
            put_finding(out, result);
            put(out, "</article>\n");
        } else {
            put(out, "<span id='finding-%zu-%zu'>%s</span>\n", sample, i, result->id);
        }
    }
}

void put_findings(FILE *out, const struct results *results, size_t sample, long room)
{
    struct totals totals = {0};
    for (size_t i = 0; i < results->count; i++)
        if (has_finding(&results->cases[i]))
            totals_add(&totals, &results->cases[i]);
    if (!totals.cases)
        return;
    long end = ftell(out) + room;
    put(out, "<section class='");
    put_filter_classes(out, &totals);
    put(out, "'>\n<h2>%s</h2>\n", _("Failures and errors"));
    put_those_with(out, results, VERDICT_FAIL, sample, end);
    put_those_with(out, results, VERDICT_ERROR, sample, end);
    put(out, "</section>\n");
}
