#include "randomness_verdict.h"
#include "steps.h"

#include <math.h>

static void note_nist(struct string_list *notes, const struct battery *battery,
                      const struct summary *summary, bool nist_rule)
{
    size_t failing[RULES] = {0};
    size_t judged = 0;
    for (const struct row_summary *row = summary->rows; row < summary->rows + battery->row_count;
         row++) {
        judged += row->judged;
        failing[RULE_CALIBRATED] += row->finding.fails[RULE_CALIBRATED];
        failing[RULE_NIST] += row->finding.fails[RULE_NIST];
    }
    string_list_addf(
        notes,
        nist_rule ? _("Randomness: %s of %ju bits, with %s, judged by the NIST rule")
                  : _("Randomness: %s of %ju bits, with %s, judged by the calibrated rule"),
        phrase_of(P_("%ju stream", "%ju streams", summary->streams), (uint64_t)summary->streams)
            .text,
        battery->parameters.bits,
        battery->parameters.exact ? _("the exact constants") : _("the STS 2.1.2 constants"));
    string_list_addf(notes,
                     _("Randomness: of %zu judged rows, %zu fail the calibrated rule, and NIST's "
                       "rule marks %zu, where chance alone marks %.1f"),
                     judged, failing[RULE_CALIBRATED], failing[RULE_NIST], summary->chance_marks);
}

static void note_limits(struct string_list *notes, const struct battery *battery,
                        const struct summary *summary)
{
    bool too_few = false;
    for (const struct row_summary *row = summary->rows; row < summary->rows + battery->row_count;
         row++)
        too_few |=
            row->uniformity != NOT_APPLICABLE && row->tally.total < LEAST_STREAMS_FOR_UNIFORMITY;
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
    if (!summary->terms.judges_spread && summary->streams >= LEAST_STREAMS_FOR_UNIFORMITY)
        string_list_addf(notes,
                         _("Randomness: warning: in streams this short the p-values take too few "
                           "values for the calibrated rule to judge their uniformity"));
}

/* From './dev calibrate'. */
static const struct false_alarms {
    uint64_t bits;
    unsigned samples;
    unsigned runs;
    unsigned failed;
} gmt_false_alarms[] = {
    {1000000, 1000, 100, 9},     {1000000, 100, 1000, 380},   {1000000, 50, 2000, 586},
    {1000000, 20, 5000, 1653},   {1000000, 1, 100000, 18894}, {20000, 1000, 1000, 96},
    {20000, 100, 10000, 3052},   {20000, 50, 20000, 4718},    {20000, 20, 50000, 13486},
    {20000, 1, 1000000, 148669},
};

static bool note_measured(struct string_list *notes, uint64_t bits, size_t samples)
{
    for (size_t i = 0; i < COUNT_OF(gmt_false_alarms); i++) {
        const struct false_alarms *alarms = &gmt_false_alarms[i];
        if (alarms->bits != bits || alarms->samples != samples)
            continue;
        string_list_addf(notes,
                         _("GM/T 0005: a good generator failed this rule in %.0f%% of runs of %u "
                           "samples (measured: %u of %u)"),
                         100.0 * alarms->failed / alarms->runs, alarms->samples, alarms->failed,
                         alarms->runs);
        return true;
    }
    return false;
}

void note_gmt_risk(struct string_list *notes, const struct examination *x)
{
    size_t samples = x->summary.planned;
    if (samples < GMT_SAMPLES)
        string_list_addf(
            notes, _("GM/T 0005: this is a trial, as the standard takes %d samples, and not %zu"),
            GMT_SAMPLES, samples);
    if (samples > GMT_SAMPLES)
        string_list_addf(notes,
                         _("GM/T 0005: warning: the standard takes %d samples; among %zu, the "
                           "tests' own approximations can fail a row"),
                         GMT_SAMPLES, samples);
    if (note_measured(notes, x->battery.parameters.bits, samples))
        return;
    string_list_addf(
        notes,
        _("GM/T 0005: a good generator fails this rule in some %.0f%% of such runs (calculated for "
          "independent rows, and not measured)"),
        100 * (1 - pow(1 - chance_of_mark(RULE_GMT, samples), (double)x->battery.row_count)));
    note_measured(notes, x->battery.parameters.bits, GMT_SAMPLES);
}

static void note_gmt(struct string_list *notes, const struct examination *x)
{
    size_t failing = 0;
    for (size_t i = 0; i < x->battery.row_count; i++)
        failing += x->summary.rows[i].finding.fails[RULE_GMT];
    string_list_addf(
        notes,
        P_("GM/T 0005: %zu sample of %ju bits; of %zu rows, %zu fail the standard's rule",
           "GM/T 0005: %zu samples of %ju bits; of %zu rows, %zu fail the standard's rule",
           x->summary.streams),
        x->summary.streams, x->battery.parameters.bits, x->battery.row_count, failing);
    note_gmt_risk(notes, x);
    if (x->battery.parameters.bits == MOST_BITS)
        string_list_addf(notes, _("GM/T 0005: warning: at this length the parameters of 5.2, 5.4 "
                                  "and 5.12 are in doubt; check them against the standard"));
}

void note_randomness(struct string_list *notes, const struct examination *x)
{
    if (x->battery.kind == BATTERY_GMT) {
        note_gmt(notes, x);
        return;
    }
    note_nist(notes, &x->battery, &x->summary, x->rule == RULE_NIST);
    if (!x->stopped_for)
        note_limits(notes, &x->battery, &x->summary);
}
