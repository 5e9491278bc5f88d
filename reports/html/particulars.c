/* What the client reads of sample, method, room and equipment (ISO/IEC 17025, 7.8.2.1). */
#include "parts.h"

#include "deviations.h"

#include <stdlib.h>
#include <string.h>

const char *detail_of(const struct results *results, enum detail detail)
{
    const char *const of_run[DETAILS] = {[DETAIL_LAB] = results->facts[FACT_LAB],
                                         [DETAIL_SAMPLE] = results->facts[FACT_SAMPLE],
                                         [DETAIL_TESTED_BY] = results->facts[FACT_OPERATOR]};
    if (results->details.values[detail])
        return results->details.values[detail];
    return of_run[detail] && of_run[detail][0] ? of_run[detail] : NULL;
}

void put_entry(FILE *out, const char *classes, const char *label, const char *value)
{
    put(out, "<div class='%s%s'><dt>%s</dt><dd>%s</dd></div>\n", classes, value ? "" : " blank",
        label, value);
}

void put_detail(FILE *out, const char *classes, const struct results *results, enum detail detail)
{
    put_entry(out, classes, _(detail_fields[detail].label), detail_of(results, detail));
}

/* Both ends in the zone of the last, which a test that crosses a change of the clocks needs. */
static char *describe_period(struct period period)
{
    period.began.offset_minutes = period.ended.offset_minutes;
    struct moment_text from = moment_describe(period.began);
    struct moment_text to = moment_describe(period.ended);
    if (strcmp(from.day, to.day) != 0)
        return string_format(_("%s %s to %s %s (UTC%s)"), from.day, from.time, to.day, to.time,
                             to.zone);
    if (strcmp(from.time, to.time) != 0)
        return string_format(_("%s %s to %s (UTC%s)"), from.day, from.time, to.time, to.zone);
    return string_format(_("%s %s (UTC%s)"), from.day, from.time, from.zone);
}

static void put_test_date(FILE *out, const struct results *results)
{
    struct period period = results_period(results);
    char *text = period.began.seconds ? describe_period(period) : NULL;
    put_entry(out, "", _("Date of test"), text);
    free(text);
}

void put_issue_date(FILE *out, const struct results *results)
{
    const char *given = results->details.values[DETAIL_ISSUED];
    struct moment_text made = moment_describe(results->issued);
    char *text = results->issued.seconds
                     ? string_format(_("%s (UTC%s)"), given ? given : made.day, made.zone)
                     : NULL;
    put_entry(out, "", _(detail_fields[DETAIL_ISSUED].label), text ? text : given);
    free(text);
}

/* What the run itself knows of which card it was. */
static void put_identity(FILE *out, const struct results *results)
{
    const char *card_label = scheme_of(results)->card_label;
    const struct {
        enum run_fact fact;
        const char *label;
    } rows[] = {{FACT_SAMPLE, _("Name in the run")},
                {FACT_CARD, card_label ? _(card_label) : _("Card")},
                {FACT_BUILD, _("Build")},
                {FACT_FAULT, _("Injected fault")}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *value = results->facts[rows[i].fact];
        if (value && value != detail_of(results, DETAIL_SAMPLE))
            put_entry(out, "", rows[i].label, value);
    }
}

static void put_condition(FILE *out, const struct results *results, enum condition condition)
{
    const struct demanded_conditions *demanded = scheme_of(results)->conditions;
    struct span span;
    char *given = details_condition(&results->details, condition, &span)
                      ? span_describe(condition, span)
                      : NULL;
    put(out, "<div class='condition%s'><dt>%s</dt><dd><span class='%s'>%s</span>",
        given ? "" : " blank", _(detail_fields[DETAIL_TEMPERATURE + condition].label),
        condition_deviates(results, condition) ? "deviates" : "", given);
    if (demanded)
        put(out, _(" <small>demanded: %s</small>"), _(demanded->of[condition].wording));
    put(out, "</dd></div>\n");
    free(given);
}

void put_particulars(FILE *out, const struct results *results)
{
    static const enum detail of_sample[] = {DETAIL_SAMPLE,        DETAIL_MODEL,
                                            DETAIL_SAMPLE_NUMBER, DETAIL_MANUFACTURER,
                                            DETAIL_SAMPLE_STATE,  DETAIL_RECEIVED};
    put(out, "<dl class='entries'>\n");
    put_detail(out, "", results, DETAIL_CLIENT);
    put_detail(out, "", results, DETAIL_CLIENT_CONTACT);
    put_detail(out, "wide", results, DETAIL_CLIENT_ADDRESS);
    for (size_t i = 0; i < COUNT_OF(of_sample); i++)
        put_detail(out, "", results, of_sample[i]);
    put_identity(out, results);
    put_entry(out, "wide", _("Test method"), _(scheme_of(results)->method));
    put_detail(out, "", results, DETAIL_LAB);
    put_entry(
        out, "", _(detail_fields[DETAIL_PLACE].label),
        detail_of(results, detail_of(results, DETAIL_PLACE) ? DETAIL_PLACE : DETAIL_LAB_ADDRESS));
    put_test_date(out, results);
    put_issue_date(out, results);
    for (enum condition condition = 0; condition < TEST_CONDITIONS; condition++)
        put_condition(out, results, condition);
    for (enum detail role = DETAIL_TESTED_BY; role <= DETAIL_APPROVED_BY; role++)
        put_detail(out, "on-screen", results, role);
    put(out, "</dl>\n");
}

static const char *cell_of(const struct equipment *piece, enum equipment_detail detail)
{
    const char *due = piece->values[EQUIPMENT_DUE];
    bool needs_none = due && strcmp(due, NO_CALIBRATION) == 0;
    if (needs_none && detail == EQUIPMENT_DUE)
        return _("needs none");
    if (needs_none && detail == EQUIPMENT_CERTIFICATE && !piece->values[detail])
        return "—";
    return piece->values[detail];
}

static void put_piece(FILE *out, const struct results *results, const struct equipment *piece,
                      size_t number)
{
    put(out, "<tr><td>%zu</td>", number);
    for (enum equipment_detail i = 0; i < EQUIPMENT_DETAILS; i++) {
        const char *cell = cell_of(piece, i);
        bool deviates = i == EQUIPMENT_DUE && calibration_ran_out(results, piece);
        const char *look = cell ? "" : "line";
        put(out, "<td><span class='%s'>%s</span></td>", deviates ? "deviates" : look, cell);
    }
    put(out, "</tr>\n");
}

void put_equipment(FILE *out, const struct results *results)
{
    enum { BLANK_ROWS = 2 };
    size_t count = results->details.equipment_count;
    put(out, "<table class='equipment%s'>\n<thead><tr><th></th>", count ? "" : " blank");
    for (size_t i = 0; i < EQUIPMENT_DETAILS; i++)
        put(out, "<th>%s</th>", _(equipment_fields[i].label));
    put(out, "</tr></thead>\n");
    for (size_t i = 0; i < (count ? count : BLANK_ROWS); i++)
        put_piece(out, results, count ? &results->details.equipment[i] : &(struct equipment){0},
                  i + 1);
    put(out, "</table>\n");
}
