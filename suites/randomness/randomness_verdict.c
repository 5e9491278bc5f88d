#include "randomness_verdict.h"

#include "steps.h"

#include <string.h>

/* Of the streams that were collected. */
static uint64_t least_so_far(const struct row_summary *row, enum rule rule)
{
    return row->least_passed[rule] - size_min(row->missing, row->least_passed[rule]);
}

static void add_row(struct outcome *outcome, const struct examination *x, size_t index)
{
    const struct battery_row *name = &x->battery.rows[index];
    const struct row_summary *row = &x->summary.rows[index];
    struct statistic_row *added = outcome_add_row(outcome);
    snprintf(added->index, sizeof added->index, "%s", name->index);
    if (x->battery.kind == BATTERY_GMT && name->test == TEST_SERIAL)
        string_append(added->index, sizeof added->index, " (%d)", 1 + name->is_second);
    memcpy(added->bins, row->tally.bins, sizeof added->bins);
    added->passed = row->tally.passed;
    added->total = row->tally.total;
    added->missing = row->missing;
    added->least_passed = least_so_far(row, x->rule);
    added->uniformity = row->uniformity;
    added->combined = row->finding.combined;
    added->fails_calibrated = row->finding.fails[RULE_CALIBRATED];
    added->marked_by_nist = row->finding.fails[RULE_NIST];
    added->fails_gmt = row->finding.fails[RULE_GMT];
}

struct demand {
    struct phrase expected;
    struct phrase got;
};

static struct demand demand_of_count(const struct examination *x, const struct row_summary *row)
{
    uint64_t most = row->tally.total + row->missing;
    if (x->rule == RULE_CALIBRATED && most < LEAST_STREAMS_FOR_PROPORTION)
        return (struct demand){
            phrase_of(_("no p-value under %.2g"), x->summary.terms.threshold / (double)most),
            phrase_of("%.2g", row->tally.lowest)};
    return (struct demand){
        phrase_of(_("at least %ju of %ju streams passing"), row->least_passed[x->rule], most),
        row->missing
            ? phrase_of(_("%ju passing of the first %ju"), row->tally.passed, row->tally.total)
            : phrase_of(_("%ju passing"), row->tally.passed)};
}

static void add_demand_of_spread(struct demand *demand, const struct examination *x,
                                 const struct row_summary *row)
{
    double least = x->rule == RULE_CALIBRATED ? x->summary.terms.threshold : LEAST_UNIFORMITY;
    uint64_t most = row->tally.total + row->missing;
    if (x->rule == RULE_CALIBRATED && row->finding.combined != NOT_APPLICABLE && most > 1) {
        demand->expected = phrase_of(_("%s, and a combined p (Fisher) of at least %.2g"),
                                     demand->expected.text, least);
        demand->got = phrase_of(row->missing ? _("%s, and a combined p of at most %.2g")
                                             : _("%s, and a combined p of %.2g"),
                                demand->got.text, row->finding.combined);
    } else if ((x->rule == RULE_GMT || most >= LEAST_STREAMS_FOR_UNIFORMITY) &&
               row->uniformity != NOT_APPLICABLE) {
        demand->expected =
            phrase_of(_("%s, and a uniformity p of at least %.2g"), demand->expected.text, least);
        demand->got =
            phrase_of(_("%s, and a uniformity p of %.2g"), demand->got.text, row->uniformity);
    }
}

static void fail_at(struct trial *trial, const struct examination *x, enum random_test test,
                    size_t row_of_test)
{
    static const char *const steps[RULES] = {N_("%s, by the calibrated rule"),
                                             N_("%s, by the NIST rule"),
                                             N_("%s, by the rule of GM/T 0005")};
    const struct row_summary *row = &x->summary.rows[x->battery.first_row[test] + row_of_test];
    const char *index = trial->outcome.rows[row_of_test].index;
    bool has_index = strcmp(index, "-") != 0;
    struct phrase name = phrase_of("%s%s%s", random_test_name(test), has_index ? " " : "",
                                   has_index ? _(index) : "");
    struct demand demand = demand_of_count(x, row);
    add_demand_of_spread(&demand, x, row);
    trial_stop_at(trial, VERDICT_FAIL, phrase_of(_(steps[x->rule]), name.text).text,
                  demand.expected.text, demand.got.text);
    if (row->missing)
        trial_note(trial, _("No further streams could have made that good"));
    if (x->rule == RULE_GMT)
        note_gmt_risk(&trial->outcome.notes, x);
}

/* Returns whether there is a reason not to judge. */
static bool skips(struct trial *trial, const struct examination *x, enum random_test test,
                  size_t failing)
{
    const char *warning = battery_warning(&x->battery, test);
    uint64_t total = x->summary.rows[x->battery.first_row[test]].tally.total;
    if (x->battery.rows_in[test] == 0)
        trial_skip(trial, _("annex A has no such test for samples of %ju bits"),
                   x->battery.parameters.bits);
    else if (x->stopped_for && !failing)
        trial_skip(trial,
                   _("not decided: the collection stopped after %zu of %zu streams, as %s had "
                     "failed beyond recovery; --collect-all decides every case"),
                   x->summary.streams, x->summary.planned, x->stopped_for);
    else if (total == 0)
        trial_skip(
            trial,
            _("the test applied to none of the %zu streams; it needs more streams, or longer ones"),
            x->summary.streams);
    else if (warning)
        trial_skip(trial,
                   _("warning: its p-values are given and not judged, as this test needs %s"),
                   warning);
    else if (x->rule == RULE_NIST && total == 1 && !failing)
        trial_skip(trial, _("NIST's rule passes any single stream; give more streams, or take the "
                            "calibrated rule"));
    return trial->stopped;
}

static void note_rows(struct trial *trial, const struct examination *x,
                      const struct row_summary *rows, size_t count, const size_t failing[RULES])
{
    struct phrase streams =
        phrase_of(P_("%ju stream", "%ju streams", rows->tally.total), rows->tally.total);
    if (x->rule == RULE_GMT)
        trial_note(trial,
                   P_("Of %zu row over %s, %zu fail the rule of GM/T 0005",
                      "Of %zu rows over %s, %zu fail the rule of GM/T 0005", count),
                   count, streams.text, failing[RULE_GMT]);
    else
        trial_note(
            trial,
            P_("Of %zu row over %s, %zu fail the calibrated rule, and NIST's rule marks %zu",
               "Of %zu rows over %s, %zu fail the calibrated rule, and NIST's rule marks %zu",
               count),
            count, streams.text, failing[RULE_CALIBRATED], failing[RULE_NIST]);
}

static bool is_worse(const struct row_summary *a, const struct row_summary *b, enum rule rule)
{
    if (a->finding.fails[rule] != b->finding.fails[rule])
        return a->finding.fails[rule];
    return a->finding.evidence < b->finding.evidence;
}

void judge_randomness(struct trial *trial, const struct examination *x, enum random_test test)
{
    const struct row_summary *rows = x->summary.rows + x->battery.first_row[test];
    size_t count = x->battery.rows_in[test];
    size_t failing[RULES] = {0};
    size_t worst = 0;
    for (size_t i = 0; i < count; i++) {
        add_row(&trial->outcome, x, x->battery.first_row[test] + i);
        for (enum rule rule = 0; rule < RULES; rule++)
            failing[rule] += rows[i].finding.fails[rule];
        worst = is_worse(&rows[i], &rows[worst], x->rule) ? i : worst;
    }
    if (skips(trial, x, test, failing[x->rule]))
        return;
    trial->checks += count;
    note_rows(trial, x, rows, count, failing);
    if (failing[x->rule])
        fail_at(trial, x, test, worst);
    else if (passes_against_looks(&trial->outcome))
        trial_note(trial, "%s", why_it_passes_against_looks());
}
