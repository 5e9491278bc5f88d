#include "randomness_verdict.h"

#include <inttypes.h>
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
    char step[96] = "";
    char expected[160] = "";
    char got[160] = "";
    string_append(step, sizeof step, "%s%s%s, by the %s rule", random_test_name(name->test),
                  strcmp(name->index, "-") ? " " : "", strcmp(name->index, "-") ? name->index : "",
                  rule == RULE_NIST ? "NIST" : "calibrated");
    if (rule == RULE_CALIBRATED && row->total < LEAST_STREAMS_FOR_PROPORTION) {
        string_append(expected, sizeof expected, "no p-value under %.2g",
                      summary->threshold / (double)row->total);
        string_append(got, sizeof got, "%.2g", row->evidence / (double)row->total);
    } else {
        string_append(expected, sizeof expected,
                      "at least %" PRIu64 " of %" PRIu64 " streams passing",
                      row->least_passed[rule], row->total);
        string_append(got, sizeof got, "%" PRIu64 " passing", row->passed);
    }
    if (row->total >= LEAST_STREAMS_FOR_UNIFORMITY) {
        string_append(expected, sizeof expected, ", and a uniformity p of at least %.2g",
                      rule == RULE_NIST ? NIST_UNIFORMITY : summary->threshold);
        string_append(got, sizeof got, ", and a uniformity p of %.2g", row->uniformity);
    }
    trial_stop_at(trial, VERDICT_FAIL, step, expected, got);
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
            "the test applied to none of the %zu streams; it needs more streams, or longer ones",
            summary->streams);
    } else if (warning) {
        trial_skip(trial, "warning: its p-values are given and not judged, as this test needs %s",
                   warning);
    } else {
        trial->checks += end - first;
        trial_note(trial,
                   "Of %zu row%s over %" PRIu64
                   " stream%s, %zu fail the calibrated rule, and NIST's rule marks %zu",
                   end - first, end - first == 1 ? "" : "s", summary->rows[first].total,
                   summary->rows[first].total == 1 ? "" : "s", failing[RULE_CALIBRATED],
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
    string_list_addf(notes,
                     "Randomness: %zu stream%s of %" PRIu64
                     " bits, with the %s constants, judged by the %s rule",
                     summary->streams, summary->streams == 1 ? "" : "s", battery->parameters.bits,
                     battery->parameters.exact ? "exact" : "STS 2.1.2",
                     nist_rule ? "NIST" : "calibrated");
    string_list_addf(notes,
                     "Randomness: of %zu judged rows, %zu fail the calibrated rule, and NIST's "
                     "rule marks %zu, where chance alone marks %.1f",
                     judged, failing[RULE_CALIBRATED], failing[RULE_NIST], summary->chance_marks);
    if (summary->batches > 1)
        string_list_addf(notes, "Randomness: the streams were judged in %zu batches of at most %d",
                         summary->batches, LARGEST_BATCH);
    if (too_few && summary->streams >= LEAST_STREAMS_FOR_UNIFORMITY)
        string_list_addf(notes,
                         "Randomness: the two random excursion tests apply to under %d of the "
                         "streams, so their uniformity is given and not judged",
                         LEAST_STREAMS_FOR_UNIFORMITY);
    else if (too_few)
        string_list_addf(
            notes, "Randomness: warning: uniformity from under %d streams is given and not judged",
            LEAST_STREAMS_FOR_UNIFORMITY);
    if (!summary->judges_uniformity && summary->streams >= LEAST_STREAMS_FOR_UNIFORMITY)
        string_list_addf(notes, "Randomness: warning: in streams this short the p-values take too "
                                "few values for the calibrated rule to judge their uniformity");
}
