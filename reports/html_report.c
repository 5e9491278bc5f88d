#include "html_report.h"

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
    put_signatures(out, notice_of(report), count_with(report, CONFORMS) == report->count);
}

/* A string that the style sheet prints in each page's margin. Only letters stay unescaped. */
static void put_margin_text(FILE *out, const char *name, const char *text)
{
    char *printable = text_printable(text);
    put(out, "--%s:\"", name);
    for (const unsigned char *c = (const unsigned char *)printable; *c; c++)
        if (*c >= 0x80 || isalnum(*c))
            fputc(*c, out);
        else
            put(out, "\\%X ", *c);
    put(out, "\";");
    free(printable);
}

static void put_head(FILE *out, const struct report *report)
{
    const struct results *first = report->samples;
    const char *title = _(scheme_of(first)->title);
    const char *subject = report->count > 1 ? _("Samples side by side") : sample_label(first);
    const char *started = report->count > 1 ? NULL : first->facts[FACT_STARTED];
    put(out,
        "<!DOCTYPE html>\n<html lang='%s'>\n<head>\n<meta charset='utf-8'>\n"
        "<meta http-equiv='Content-Security-Policy' "
        "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
        "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
        "<title>%s · %s</title>\n<style>\n",
        language_chosen() == LANGUAGE_CHINESE ? "zh-CN" : "en", subject, title);
    fputs(report_style, out);
    put(out, ":root{");
    put_margin_text(out, "subject", subject);
    put_margin_text(out, "started", started ? started : "");
    put_margin_text(out, "notice", notice_of(report));
    put(out, "}\n</style>\n</head>\n<body>\n<div class='title'><h1>%s</h1><p>%s</p></div>\n", title,
        _(scheme_of(first)->standard));
    if (scheme_of(first)->notice)
        put(out, "<p class='notice'>%s</p>\n", _(scheme_of(first)->notice));
}

static void put_summary(FILE *out, const struct results *results)
{
    put_conclusion(out, results);
    put_facts(out, results);
    put_digests(out, results);
}

static void put_one_sample(FILE *out, const struct report *report)
{
    const struct results *results = report->samples;
    struct totals totals = results_totals(results);
    put(out, "<section class='cover'>\n");
    put_summary(out, results);
    put_case_map(out, results);
    put_place_to_sign(out, report);
    put(out, "</section>\n");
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
    if (report->count > 1)
        put_several_samples(out, report);
    else
        put_one_sample(out, report);
    put(out, "</body>\n</html>\n");
}

bool html_report_write(const struct results *samples, size_t count, const char *path,
                       struct problem *problem)
{
    if (count == 0)
        return problem_set(problem, _("there are no results to write to %s"), path);
    return file_print(path, FILE_PUBLIC, put_page, &(struct report){samples, count}, problem);
}
