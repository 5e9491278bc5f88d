#include "randomness_verdict.h"

#include "steps.h"

#include <stdlib.h>
#include <string.h>

static void add_row(struct outcome *outcome, const struct battery_row *name,
                    const struct row_summary *row, enum rule rule)
{
    struct statistic_row *added = outcome_add_row(outcome);
    snprintf(added->index, sizeof added->index, "%s", name->index);
    memcpy(added->bins, row->bins, sizeof added->bins);
    added->passed = row->passed;
    added->total = row->total;
    added->least_passed = row->least_passed[rule];
    added->uniformity = row->uniformity;
    added->fails_calibrated = row->fails[RULE_CALIBRATED];
    added->marked_by_nist = row->fails[RULE_NIST];
}

static void fail_at(struct trial *trial, const struct battery_row *name,
                    const struct row_summary *row, const struct summary *summary, enum rule rule)
{
    bool has_index = strcmp(name->index, "-") != 0;
    struct phrase test = phrase_of("%s%s%s", random_test_name(name->test), has_index ? " " : "",
                                   has_index ? name->index : "");
    struct phrase step = phrase_of(
        rule == RULE_NIST ? _("%s, by the NIST rule") : _("%s, by the calibrated rule"), test.text);
    struct phrase expected =
        phrase_of(_("at least %ju of %ju streams passing"), row->least_passed[rule], row->total);
    struct phrase got = phrase_of(_("%ju passing"), row->passed);
    if (rule == RULE_CALIBRATED && row->total < LEAST_STREAMS_FOR_PROPORTION) {
        expected = phrase_of(_("no p-value under %.2g"), summary->threshold / (double)row->total);
        got = phrase_of("%.2g", row->evidence / (double)row->total);
    }
    if (row->total >= LEAST_STREAMS_FOR_UNIFORMITY) {
        expected = phrase_of(_("%s, and a uniformity p of at least %.2g"), expected.text,
                             rule == RULE_NIST ? NIST_UNIFORMITY : summary->threshold);
        got = phrase_of(_("%s, and a uniformity p of %.2g"), got.text, row->uniformity);
    }
    trial_stop_at(trial, VERDICT_FAIL, step.text, expected.text, got.text);
}

static struct phrase count_streams(uint64_t count)
{
    return phrase_of(P_("%ju stream", "%ju streams", count), count);
}

void judge_randomness(struct trial *trial, const struct battery *battery,
                      const struct summary *summary, enum random_test test, bool nist_rule)
{
    enum rule rule = nist_rule ? RULE_NIST : RULE_CALIBRATED;
    const char *warning = battery_warning(&battery->parameters, test);
    size_t first = battery->first_row[test];
    size_t worst = first;
    size_t failing[RULES] = {0};
    size_t end = first;
    for (; end < battery->row_count && battery->rows[end].test == test; end++) {
        const struct row_summary *row = &summary->rows[end];
        add_row(&trial->outcome, &battery->rows[end], row, rule);
        failing[RULE_CALIBRATED] += row->fails[RULE_CALIBRATED];
        failing[RULE_NIST] += row->fails[RULE_NIST];
        if (row->fails[rule] &&
            (!summary->rows[worst].fails[rule] || row->evidence < summary->rows[worst].evidence))
            worst = end;
    }
    if (summary->rows[first].total == 0) {
        trial_skip(
            trial,
            _("the test applied to none of the %zu streams; it needs more streams, or longer ones"),
            summary->streams);
    } else if (warning) {
        trial_skip(trial,
                   _("warning: its p-values are given and not judged, as this test needs %s"),
                   warning);
    } else {
        trial->checks += end - first;
        trial_note(
            trial,
            P_("Of %zu row over %s, %zu fail the calibrated rule, and NIST's rule marks %zu",
               "Of %zu rows over %s, %zu fail the calibrated rule, and NIST's rule marks %zu",
               end - first),
            end - first, count_streams(summary->rows[first].total).text, failing[RULE_CALIBRATED],
            failing[RULE_NIST]);
        if (failing[rule])
            fail_at(trial, &battery->rows[worst], &summary->rows[worst], summary, rule);
    }
}

void note_randomness(struct string_list *notes, const struct battery *battery,
                     const struct summary *summary, bool nist_rule)
{
    size_t failing[RULES] = {0};
    size_t judged = 0;
    bool too_few = false;
    for (const struct row_summary *row = summary->rows; row < summary->rows + battery->row_count;
         row++) {
        judged += row->judged;
        failing[RULE_CALIBRATED] += row->fails[RULE_CALIBRATED];
        failing[RULE_NIST] += row->fails[RULE_NIST];
        too_few |= row->uniformity != NOT_APPLICABLE && row->total < LEAST_STREAMS_FOR_UNIFORMITY;
    }
    string_list_addf(
        notes,
        nist_rule ? _("Randomness: %s of %ju bits, with %s, judged by the NIST rule")
                  : _("Randomness: %s of %ju bits, with %s, judged by the calibrated rule"),
        count_streams(summary->streams).text, battery->parameters.bits,
        battery->parameters.exact ? _("the exact constants") : _("the STS 2.1.2 constants"));
    string_list_addf(notes,
                     _("Randomness: of %zu judged rows, %zu fail the calibrated rule, and NIST's "
                       "rule marks %zu, where chance alone marks %.1f"),
                     judged, failing[RULE_CALIBRATED], failing[RULE_NIST], summary->chance_marks);
    if (summary->batches > 1)
        string_list_addf(notes,
                         _("Randomness: the streams were judged in %zu batches of at most %d"),
                         summary->batches, LARGEST_BATCH);
    if (too_few && summary->streams >= LEAST_STREAMS_FOR_UNIFORMITY)
        string_list_addf(notes,
                         _("Randomness: the two random excursion tests apply to under %d of the "
                           "streams, so their uniformity is given and not judged"),
                         LEAST_STREAMS_FOR_UNIFORMITY);
    else if (too_few)
        string_list_addf(
            notes,
            _("Randomness: warning: uniformity from under %d streams is given and not judged"),
            LEAST_STREAMS_FOR_UNIFORMITY);
    if (!summary->judges_uniformity && summary->streams >= LEAST_STREAMS_FOR_UNIFORMITY)
        string_list_addf(notes,
                         _("Randomness: warning: in streams this short the p-values take too few "
                           "values for the calibrated rule to judge their uniformity"));
}
