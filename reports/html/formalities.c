/* What makes the pages a report that can be issued: cover, deviations, signatures and end mark. */
#include "parts.h"

#include "deviations.h"

/* Returns how many there are. Among several samples, each line names its own. */
static size_t put_deviation_list(FILE *out, const struct results *samples, size_t count)
{
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        struct string_list deviations = describe_deviations(&samples[i]);
        for (size_t j = 0; j < deviations.count; j++) {
            if (total++ == 0)
                put(out, "<div class='deviations'><b>%s</b>\n<ul>\n",
                    _("Deviations from the method"));
            if (count > 1)
                put(out, _("<li>Sample %zu: %s</li>\n"), i + 1, deviations.items[j]);
            else
                put(out, "<li>%s</li>\n", deviations.items[j]);
        }
        string_list_free(&deviations);
    }
    if (total)
        put(out, "</ul>\n</div>\n");
    return total;
}

void put_deviations(FILE *out, const struct results *samples, size_t count)
{
    bool unjudged = false;
    for (size_t i = 0; i < count; i++)
        unjudged |= lacks_conditions(&samples[i]);
    bool none = put_deviation_list(out, samples, count) == 0;
    if (unjudged)
        put(out, "<p class='in-print'>%s</p>\n",
            _("Test conditions that are blank in print, or filled in by hand, were not checked "
              "against the method."));
    else if (none)
        put(out, "<p class='in-print'>%s</p>\n", _("Deviations from the method: none recorded."));
}

static void put_statements(FILE *out)
{
    const char *statements[] = {
        _("The results relate only to the samples tested, as they were received."),
        _("A conclusion covers only what was tested. The report says what was not."),
        _("This report may not be reproduced, except in full, without the laboratory's written "
          "approval."),
        _("This report is not valid unless it is signed, or if it has been altered."),
        _("The sample's name, model and manufacturer are as the client gave them."),
    };
    put(out, "<div class='statements'><b>%s</b>\n<ol>\n", _("Statements"));
    for (size_t i = 0; i < COUNT_OF(statements); i++)
        put(out, "<li>%s</li>\n", statements[i]);
    put(out, "</ol>\n</div>\n");
}

void put_cover(FILE *out, const struct results *whole, const struct results *samples, size_t count,
               const char *notice)
{
    static const enum detail rows[] = {DETAIL_NUMBER,       DETAIL_SAMPLE, DETAIL_MODEL,
                                       DETAIL_MANUFACTURER, DETAIL_CLIENT, DETAIL_LAB,
                                       DETAIL_LAB_ADDRESS};
    const struct scheme *scheme = scheme_of(whole);
    put(out,
        "<section class='cover in-print'>\n<header><p class='kind'>%s</p><p>%s</p><p>%s</p>"
        "</header>\n<dl class='entries'>\n",
        _("Test Report"), _(scheme->title), _(scheme->standard));
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        put_detail(out, "", whole, rows[i]);
    put_issue_date(out, whole);
    for (enum product product = CARD; count == 1 && product < PRODUCTS; product++)
        if (has_conclusion(samples, product))
            put_entry(out, "", conclusion_heading(product),
                      conformity_label(conformity_of(samples, product)));
    put(out, "</dl>\n<div>\n");
    if (notice[0])
        put(out, "<p class='notice'><b>%s</b></p>\n", notice);
    put_deviation_list(out, samples, count);
    put_statements(out);
    put(out, "</div>\n</section>\n");
}

void put_signatures(FILE *out, const struct results *whole, const char *notice, bool with_seal)
{
    put(out, "<section class='signatures whole in-print'>\n");
    if (notice[0])
        put(out, "<p><b>%s</b></p>\n", notice);
    put(out, "<div>\n");
    for (enum detail role = DETAIL_TESTED_BY; role <= DETAIL_APPROVED_BY; role++) {
        put(out, "<dl class='entries'>\n");
        put_detail(out, "", whole, role);
        put_entry(out, "", _("Signature"), NULL);
        put_entry(out, "", _("Date"), NULL);
        put(out, "</dl>\n");
    }
    if (with_seal)
        put(out, "<div class='seal'>%s</div>\n", _("Laboratory's seal"));
    put(out, "</div>\n</section>\n");
}

void put_end_mark(FILE *out)
{
    put(out, "<p class='end-mark'>%s</p>\n", _("End of report"));
}
