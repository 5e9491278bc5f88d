#include "html_report.h"

#include "columns.h"
#include "embedded.h"
#include "files.h"
#include "html/parts.h"
#include "text.h"

#include <ctype.h>
#include <stdlib.h>

/* Bytes for the failures of all samples, so that the whole stays under 2 MB. */
enum { ROOM_FOR_FINDINGS = 1200000 };

struct report {
    const struct results *samples;
    size_t count;
    struct results whole; /* no cases: what the cover says of all samples together */
};

static size_t count_with(const struct report *report, enum conformity conformity)
{
    size_t count = 0;
    for (size_t i = 0; i < report->count; i++)
        count += conformity_of(&report->samples[i], CARD) == conformity;
    return count;
}

/* For each printed page and the signatures. Empty if there is nothing to warn of. */
static const char *notice_of(const struct report *report)
{
    size_t references = 0;
    for (size_t i = 0; i < report->count; i++)
        references += report->samples[i].reference_card;
    if (references == report->count)
        return reference_notice();
    if (references)
        return _("The samples marked as the reference card certify nothing.");
    return count_with(report, PASSES_UNCERTIFIED)
               ? _("A pass without a real card's cipher certifies nothing.")
               : "";
}

/* One seal stands for every card of the report. */
static void put_place_to_sign(FILE *out, const struct report *report)
{
    put_signatures(out, &report->whole, notice_of(report),
                   count_with(report, CONFORMS) == report->count);
}

/* A string that the style sheet prints in each page's margin. Only letters stay unescaped. */
static void put_margin_text(FILE *out, const char *name, const char *text)
{
    enum { MOST_COLUMNS = 100 };
    char *printable = text_printable(text);
    printable[columns_fitting(printable, MOST_COLUMNS)] = '\0';
    put(out, "--%s:\"", name);
    for (const unsigned char *c = (const unsigned char *)printable; *c; c++)
        if (*c >= 0x80 || isalnum(*c))
            fputc(*c, out);
        else
            put(out, "\\%X ", *c);
    put(out, "\";");
    free(printable);
}

static void put_margins(FILE *out, const struct report *report, const char *subject)
{
    const char *number = detail_of(&report->whole, DETAIL_NUMBER);
    char *heading = string_format(_("%s: %s"), _(detail_fields[DETAIL_NUMBER].label),
                                  number ? number : "__________________");
    char *both = string_format(_("Page %s of %s"), "\" counter(page) \"", "\" counter(pages) \"");
    char *page = message_in(language_chosen(), both);
    put(out, ":root{");
    put_margin_text(out, "number", heading);
    put_margin_text(out, "subject", subject);
    put_margin_text(out, "notice", notice_of(report));
    fprintf(out, "--page:\"%s\"}\n", page);
    free(heading);
    free(both);
    free(page);
}

static void put_head(FILE *out, const struct report *report)
{
    const struct results *first = report->samples;
    const char *title = _(scheme_of(first)->title);
    const char *name = detail_of(first, DETAIL_SAMPLE);
    const char *own = name ? name : sample_label(first);
    const char *subject = report->count > 1 ? _("Samples side by side") : own;
    put(out,
        "<!DOCTYPE html>\n<html lang='%s'>\n<head>\n<meta charset='utf-8'>\n"
        "<meta http-equiv='Content-Security-Policy' "
        "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
        "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
        "<title>%s · %s</title>\n<style>\n",
        language_chosen() == LANGUAGE_CHINESE ? "zh-CN" : "en", subject, title);
    fputs(report_style, out);
    put_margins(out, report, subject);
    put(out, "</style>\n</head>\n<body>\n");
}

static void put_title(FILE *out, const struct results *whole)
{
    const struct scheme *scheme = scheme_of(whole);
    const char *number = detail_of(whole, DETAIL_NUMBER);
    put(out, "<div class='title'><h1>%s</h1><p>", _(scheme->title));
    if (number)
        put(out, "<span class='on-screen'><b>%s</b> · </span>", number);
    put(out, "%s</p></div>\n", _(scheme->standard));
    if (scheme->notice)
        put(out, "<p class='notice'>%s</p>\n", _(scheme->notice));
}

static void put_summary(FILE *out, const struct results *results)
{
    put_conclusion(out, results);
    put_deviations(out, results, 1);
    put_particulars(out, results);
    put_equipment(out, results);
}

static void put_annex(FILE *out, const struct report *report)
{
    put(out, "<section class='annex whole'>\n<h2>%s</h2>\n", _("Annex: the tool and the evidence"));
    for (size_t i = 0; i < report->count; i++) {
        if (report->count > 1) {
            put(out, "<h3>");
            put_sample_name(out, &report->samples[i], i + 1);
            put(out, "</h3>\n");
        }
        put_facts(out, &report->samples[i]);
        put_digests(out, &report->samples[i]);
    }
    put_end_mark(out);
    put(out, "</section>\n");
}

static void put_one_sample(FILE *out, const struct report *report)
{
    const struct results *results = report->samples;
    struct totals totals = results_totals(results);
    put(out, "<section class='first-page'>\n");
    put_summary(out, results);
    put_place_to_sign(out, report);
    put(out, "</section>\n<h2 class='in-print'>%s</h2>\n", _("Results"));
    put_case_map(out, results);
    put_filter_start(out, &totals);
    put_findings(out, results, 1, ROOM_FOR_FINDINGS);
    put_clauses(out, results);
    put_filter_end(out);
    put_power_loss(out, results);
    put_randomness(out, results);
    put_remarks(out, results);
    put_untested(out, results);
}

static void put_several_samples(FILE *out, const struct report *report)
{
    const struct results *samples = report->samples;
    size_t count = report->count;
    /* What a sample takes besides: its column, summary and lists. */
    enum { ROOM_FOR_THE_REST = 25000 };
    long room = ROOM_FOR_FINDINGS / (long)count - ROOM_FOR_THE_REST;
    put_overview(out, samples, count);
    put_deviations(out, samples, count);
    put_place_to_sign(out, report);
    put_comparison(out, samples, count);
    for (size_t i = 0; i < count; i++) {
        put(out, "<section class='sample' id='sample-%zu'>\n<h1>", i + 1);
        put_sample_name(out, &samples[i], i + 1);
        put(out, "</h1>\n");
        put_summary(out, &samples[i]);
        put_findings(out, &samples[i], i + 1, room);
        put_remarks(out, &samples[i]);
        put_untested(out, &samples[i]);
        put(out, "</section>\n");
    }
}

static void put_page(FILE *out, const void *context)
{
    const struct report *report = context;
    put_head(out, report);
    put_cover(out, &report->whole, report->samples, report->count, notice_of(report));
    put_title(out, &report->whole);
    if (report->count > 1)
        put_several_samples(out, report);
    else
        put_one_sample(out, report);
    put_annex(out, report);
    put(out, "</body>\n</html>\n");
}

static struct results join_paperwork(const struct results *samples, size_t count)
{
    static const enum run_fact names[] = {FACT_SAMPLE, FACT_LAB, FACT_OPERATOR};
    struct results whole = {.scheme = samples->scheme};
    for (const struct results *sample = samples; sample < samples + count; sample++) {
        details_join(&whole.details, &sample->details);
        whole.issued = moment_later(whole.issued, sample->issued);
        for (size_t i = 0; i < COUNT_OF(names); i++)
            results_join_fact(&whole, names[i], sample->facts[names[i]]);
    }
    return whole;
}

bool html_report_write(const struct results *samples, size_t count, const char *path,
                       struct problem *problem)
{
    if (count == 0)
        return problem_set(problem, _("there are no results to write to %s"), path);
    struct report report = {samples, count, join_paperwork(samples, count)};
    bool written = file_print(path, FILE_PUBLIC, put_page, &report, problem);
    results_free(&report.whole);
    return written;
}
