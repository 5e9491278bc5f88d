#include "summary.h"

#include "distributions.h"

#include <float.h>
#include <math.h>

/* In shorter streams the p-values take so few values that good ones are not uniform. */
enum { LEAST_BITS_FOR_SPREAD = 20000 };

/* Streams, and the batches of about equal size in which they are judged. */
struct plan {
    const struct battery *battery;
    const struct p_values *p_values;
    size_t streams;
    size_t batches;
    struct terms terms;
};

static struct plan plan_for(const struct battery *battery, const struct p_values *p_values,
                            size_t streams)
{
    bool is_nist = battery->kind == BATTERY_NIST;
    size_t batches = is_nist ? (streams + LARGEST_BATCH - 1) / LARGEST_BATCH : 1;
    return (struct plan){battery,
                         p_values,
                         streams,
                         batches,
                         {.threshold = ALPHA / (2.0 * MOST_ROWS) / (double)batches,
                          .judges_spread = battery->parameters.bits >= LEAST_BITS_FOR_SPREAD,
                          .cuts_expected = is_nist && !battery->parameters.exact}};
}

static size_t start_of(const struct plan *plan, size_t batch)
{
    return batch * plan->streams / plan->batches;
}

/* STS reads its p-values back from six decimals into a float, which can move one across an edge. */
static double as_tabled(const struct plan *plan, double p)
{
    return plan->terms.cuts_expected ? (double)(float)(nearbyint(p * 1e6) / 1e6) : p;
}

/* The runs test gives 0 where the ones are four deviations from half, as good streams' are at
 * times. */
static double surprise_of(enum random_test test, double p)
{
    return -2 * log(test == TEST_RUNS && p == 0 ? normal_two_tails(4) : fmax(p, DBL_MIN));
}

static struct tally count_row(const struct plan *plan, size_t row, size_t from, size_t to)
{
    const struct battery *battery = plan->battery;
    size_t q_offset = battery_values(battery) - battery->row_count;
    struct tally tally = {.lowest = 1};
    for (size_t stream = from; stream < size_min(to, plan->p_values->streams); stream++) {
        const double *p = &plan->p_values->values[stream * plan->p_values->rows + row];
        if (*p == NOT_APPLICABLE)
            continue;
        tally.lowest = fmin(tally.lowest, *p);
        if (++tally.total < LEAST_STREAMS_FOR_UNIFORMITY)
            tally.surprise += surprise_of(battery->rows[row].test, *p);
        tally.bins[size_min((size_t)(as_tabled(plan, p[q_offset]) * P_VALUE_BINS),
                            P_VALUE_BINS - 1)]++;
        tally.passed += as_tabled(plan, *p) >= ALPHA;
    }
    return tally;
}

/* Also gives the most streams that the row can come to have in the batch. */
static struct finding judge_batch(const struct plan *plan, size_t row, size_t batch, uint64_t *most)
{
    enum random_test test = plan->battery->rows[row].test;
    size_t from = start_of(plan, batch);
    size_t to = start_of(plan, batch + 1);
    size_t missing = size_min(to - from, to - size_min(to, plan->p_values->streams));
    struct tally tally = count_row(plan, row, from, to);
    struct finding finding = judge_tally(
        tally, missing, test == TEST_EXCURSIONS || test == TEST_EXCURSIONS_VARIANT, &plan->terms);
    *most = tally.total + missing;
    if (plan->battery->kind == BATTERY_GMT)
        return (struct finding){{[RULE_GMT] = finding.fails[RULE_GMT]}, 1, NOT_APPLICABLE};
    finding.fails[RULE_GMT] = false;
    return finding;
}

static void add_batch(const struct plan *plan, size_t index, size_t batch, struct summary *summary)
{
    struct row_summary *row = &summary->rows[index];
    uint64_t most = 0;
    struct finding finding = judge_batch(plan, index, batch, &most);
    for (enum rule rule = 0; rule < RULES; rule++) {
        row->finding.fails[rule] |= finding.fails[rule];
        row->least_passed[rule] += least_passed(rule, most, &plan->terms);
    }
    row->finding.evidence = fmin(row->finding.evidence, finding.evidence);
    row->finding.combined = finding.combined;
    if (most > 0)
        summary->chance_marks +=
            chance_of_mark(plan->battery->kind == BATTERY_GMT ? RULE_GMT : RULE_NIST, most);
}

void summarise(const struct battery *battery, const struct p_values *p_values, size_t planned,
               struct summary *summary)
{
    struct plan plan = plan_for(battery, p_values, planned);
    *summary = (struct summary){p_values->streams, planned, plan.batches, .terms = plan.terms};
    for (size_t index = 0; index < battery->row_count; index++) {
        struct row_summary *row = &summary->rows[index];
        row->tally = count_row(&plan, index, 0, planned);
        row->missing = planned - p_values->streams;
        row->uniformity = row->tally.total < P_VALUE_BINS && battery->kind == BATTERY_NIST
                              ? NOT_APPLICABLE
                              : tally_uniformity(&row->tally, plan.terms.cuts_expected);
        row->judged = row->tally.total > 0 && !battery_warning(battery, battery->rows[index].test);
        row->finding = (struct finding){.evidence = 1, .combined = NOT_APPLICABLE};
        for (size_t batch = 0; row->judged && batch < plan.batches; batch++)
            add_batch(&plan, index, batch, summary);
    }
}

bool test_is_lost(const struct battery *battery, const struct p_values *p_values, size_t planned,
                  enum random_test test, enum rule rule)
{
    struct plan plan = plan_for(battery, p_values, planned);
    size_t batch = 0;
    uint64_t most = 0;
    while (start_of(&plan, batch + 1) < p_values->streams)
        batch++;
    for (size_t i = 0; i < battery->rows_in[test] && !battery_warning(battery, test); i++)
        if (judge_batch(&plan, battery->first_row[test] + i, batch, &most).fails[rule])
            return true;
    return false;
}
