/* docs/randomness.md has both rules, and the reasons for them. */
#include "summary.h"

#include "distributions.h"

#include <math.h>

static const double ALPHA = 0.01;

enum {
    /* In shorter streams the p-values take so few values that good ones are not uniform. */
    LEAST_BITS_FOR_UNIFORMITY = 20000,
};

/* STS reads its p-values back from six decimals into a float, which can move one across an edge. */
static double as_tabled(double p, bool exact)
{
    return exact ? p : (double)(float)(nearbyint(p * 1e6) / 1e6);
}

static double uniformity(const struct row_summary *row, bool exact)
{
    double expected = (double)row->total / P_VALUE_BINS;
    double chi_square = 0;
    if (row->total < P_VALUE_BINS)
        return NOT_APPLICABLE;
    if (!exact)
        expected = floor(expected);
    for (size_t bin = 0; bin < P_VALUE_BINS; bin++)
        chi_square +=
            ((double)row->bins[bin] - expected) * ((double)row->bins[bin] - expected) / expected;
    return chi_square_tail(chi_square, P_VALUE_BINS - 1);
}

/* Also gives the lowest p-value, as `evidence`. */
static struct row_summary count_row(const struct p_values *p_values, size_t row, size_t from,
                                    size_t to, bool exact)
{
    struct row_summary counts = {.evidence = 1};
    for (size_t stream = from; stream < to; stream++) {
        double p = p_values->values[stream * p_values->rows + row];
        if (p == NOT_APPLICABLE)
            continue;
        counts.evidence = fmin(counts.evidence, p);
        p = as_tabled(p, exact);
        counts.bins[size_min((size_t)(p * P_VALUE_BINS), P_VALUE_BINS - 1)]++;
        counts.passed += p >= ALPHA;
        counts.total++;
    }
    counts.uniformity = uniformity(&counts, exact);
    return counts;
}

static uint64_t nist_least_passed(uint64_t total)
{
    return total ? (uint64_t)((1 - ALPHA - 3 * sqrt((1 - ALPHA) * ALPHA / (double)total)) *
                              (double)total)
                 : 0;
}

static uint64_t calibrated_least_passed(uint64_t total, double threshold)
{
    uint64_t failures = 1;
    while (failures <= total && binomial_tail(failures, total, ALPHA) >= threshold)
        failures++;
    return total + 1 - failures;
}

static void judge_batch(const struct row_summary *batch, struct row_summary *row,
                        struct summary *summary)
{
    bool has_uniformity = batch->total >= LEAST_STREAMS_FOR_UNIFORMITY;
    double evidence = batch->total < LEAST_STREAMS_FOR_PROPORTION
                          ? fmin(1, batch->evidence * (double)batch->total)
                          : binomial_tail(batch->total - batch->passed, batch->total, ALPHA);
    if (has_uniformity && summary->judges_uniformity)
        evidence = fmin(evidence, uniformity(batch, true));
    row->evidence = fmin(row->evidence, evidence);
    row->fails[RULE_CALIBRATED] |= evidence < summary->threshold;

    uint64_t least = nist_least_passed(batch->total);
    row->fails[RULE_NIST] |=
        batch->passed < least || (has_uniformity && batch->uniformity < NIST_UNIFORMITY);
    row->least_passed[RULE_NIST] += least;
    row->least_passed[RULE_CALIBRATED] += calibrated_least_passed(batch->total, summary->threshold);
    summary->chance_marks += binomial_tail(batch->total - least + 1, batch->total, ALPHA) +
                             (has_uniformity ? NIST_UNIFORMITY : 0);
}

void summarise(const struct battery *battery, const struct p_values *p_values,
               struct summary *summary)
{
    const struct parameters *parameters = &battery->parameters;
    size_t streams = p_values->streams;
    *summary = (struct summary){streams, (streams + LARGEST_BATCH - 1) / LARGEST_BATCH,
                                .judges_uniformity = parameters->bits >= LEAST_BITS_FOR_UNIFORMITY};
    summary->threshold = ALPHA / (2.0 * MOST_ROWS) / (double)summary->batches;
    for (size_t index = 0; index < battery->row_count; index++) {
        struct row_summary *row = &summary->rows[index];
        *row = count_row(p_values, index, 0, streams, parameters->exact);
        row->evidence = 1;
        row->judged = row->total > 0 && !battery_warning(parameters, battery->rows[index].test);
        for (size_t i = 0; row->judged && i < summary->batches; i++) {
            struct row_summary batch =
                count_row(p_values, index, i * streams / summary->batches,
                          (i + 1) * streams / summary->batches, parameters->exact);
            if (batch.total > 0)
                judge_batch(&batch, row, summary);
        }
    }
}
