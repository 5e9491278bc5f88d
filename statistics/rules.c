#include "rules.h"

#include "distributions.h"
#include "examiner.h"

#include <math.h>

double tally_uniformity(const struct tally *tally, bool cuts_expected)
{
    double expected = (double)tally->total / P_VALUE_BINS;
    double chi_square = 0;
    if (cuts_expected)
        expected = floor(expected);
    if (expected <= 0)
        return NOT_APPLICABLE;
    for (size_t bin = 0; bin < P_VALUE_BINS; bin++) {
        double excess = (double)tally->bins[bin] - expected;
        chi_square += excess * excess / expected;
    }
    return chi_square_tail(chi_square, P_VALUE_BINS - 1);
}

/* Three standard deviations under 99%. */
static double lowest_proportion(uint64_t total)
{
    return total ? (1 - ALPHA - 3 * sqrt((1 - ALPHA) * ALPHA / (double)total)) * (double)total : 0;
}

uint64_t least_passed(enum rule rule, uint64_t total, const struct terms *terms)
{
    if (rule == RULE_NIST)
        return (uint64_t)lowest_proportion(total);
    if (rule == RULE_GMT)
        return (uint64_t)ceil(lowest_proportion(total) - 1e-9); /* at 2,816 samples it is whole */
    uint64_t failures = 1;
    while (failures <= total && binomial_tail(failures, total, ALPHA) >= terms->threshold)
        failures++;
    return total + 1 - failures;
}

static bool judges_uniformity(enum rule rule, uint64_t total)
{
    return rule == RULE_GMT || total >= LEAST_STREAMS_FOR_UNIFORMITY;
}

double chance_of_mark(enum rule rule, uint64_t total)
{
    return binomial_tail(total - least_passed(rule, total, &(struct terms){0}) + 1, total, ALPHA) +
           (judges_uniformity(rule, total) ? LEAST_UNIFORMITY : 0);
}

/* They pass, add no surprise, and fill the emptiest bins. */
static void add_best_streams(struct tally *tally, uint64_t count)
{
    tally->passed += count;
    tally->total += count;
    for (uint64_t level = 0; count > 0; level++) {
        for (size_t bin = 0; bin < P_VALUE_BINS && count > 0; bin++) {
            count -= tally->bins[bin] == level;
            tally->bins[bin] += tally->bins[bin] == level;
        }
    }
}

/* Two checks: of the streams that failed, and of the spread of all p-values. */
static void judge_calibrated(const struct tally *tally, bool knows_bins, const struct terms *terms,
                             struct finding *finding)
{
    finding->evidence = tally->total < LEAST_STREAMS_FOR_PROPORTION
                            ? fmin(1, tally->lowest * (double)tally->total)
                            : binomial_tail(tally->total - tally->passed, tally->total, ALPHA);
    if (terms->judges_spread && !judges_uniformity(RULE_CALIBRATED, tally->total)) {
        finding->combined = chi_square_tail(tally->surprise, 2 * (double)tally->total);
        finding->evidence = fmin(finding->evidence, finding->combined);
    } else if (terms->judges_spread && knows_bins) {
        finding->evidence = fmin(finding->evidence, tally_uniformity(tally, false));
    }
    finding->fails[RULE_CALIBRATED] = finding->evidence < terms->threshold;
}

struct finding judge_tally(struct tally tally, uint64_t missing, bool may_not_apply,
                           const struct terms *terms)
{
    struct finding finding = {.evidence = 1, .combined = NOT_APPLICABLE};
    bool knows_bins = missing == 0 || !may_not_apply;
    if (tally.total == 0)
        return finding;
    add_best_streams(&tally, missing);
    judge_calibrated(&tally, knows_bins, terms, &finding);
    for (enum rule rule = RULE_NIST; rule <= RULE_GMT; rule++)
        finding.fails[rule] = tally.passed < least_passed(rule, tally.total, terms) ||
                              (knows_bins && judges_uniformity(rule, tally.total) &&
                               tally_uniformity(&tally, terms->cuts_expected) < LEAST_UNIFORMITY);
    return finding;
}
