/* For a test of randomness: a histogram of p-values, and each row's pass proportion and bound. */
#include "parts.h"

enum {
    TOP = 6,
    BASE = 66,
    BARS_LEFT = 22,
    BAR_PITCH = 10,
    DOTS_LEFT = 160,
    DOTS_WIDTH = 116,
};

static double share(uint64_t part, uint64_t whole)
{
    return whole ? (double)part / (double)whole : 0;
}

static double y_of(double height)
{
    return BASE - height * (BASE - TOP);
}

static bool is_worse(const struct statistic_row *a, const struct statistic_row *b)
{
    if (!a->total || !b->total)
        return a->total > b->total;
    bool fails = a->fails_calibrated || a->fails_gmt;
    if (fails != (b->fails_calibrated || b->fails_gmt))
        return fails;
    return a->combined >= 0 ? a->combined < b->combined : a->uniformity < b->uniformity;
}

/* A sum over the rows would hide one bad template among 148. */
static const struct statistic_row *worst_row(const struct outcome *outcome)
{
    const struct statistic_row *worst = outcome->rows;
    for (size_t i = 1; i < outcome->row_count; i++)
        if (is_worse(&outcome->rows[i], worst))
            worst = &outcome->rows[i];
    return worst;
}

static void put_histogram(FILE *out, const struct statistic_row *row, const char *label)
{
    size_t bins = COUNT_OF(row->bins);
    uint64_t tallest = row->total / bins * 2;
    for (size_t bin = 0; bin < bins; bin++)
        tallest = row->bins[bin] > tallest ? row->bins[bin] : tallest;
    put(out, "<path class='new' d='");
    for (size_t bin = 0; bin < bins; bin++)
        put(out, "M%zu %dV%.1fh%dV%dz", BARS_LEFT + bin * BAR_PITCH, BASE,
            y_of(share(row->bins[bin], tallest)), BAR_PITCH - 1, BASE);
    put(out, "'/><path class='even' d='M%d %.1fh%zu'/><path class='axis' d='M%d %dV%dh%zu'/>",
        BARS_LEFT, y_of(share(row->total, tallest) / (double)bins), bins * BAR_PITCH, BARS_LEFT,
        TOP, BASE, bins * BAR_PITCH);
    put(out, "<text class='end' x='%d' y='%d'>%ju</text>", BARS_LEFT - 3, TOP + 5, tallest);
    put(out, "<text x='%zu' y='%d'>%s</text>\n", BARS_LEFT + bins * BAR_PITCH / 2, BASE + 12,
        label);
}

/* In percent: a multiple of 10, under every proportion and bound. */
static int scale_floor(const struct outcome *outcome)
{
    int floor = 90;
    for (size_t i = 0; i < outcome->row_count; i++) {
        const struct statistic_row *row = &outcome->rows[i];
        uint64_t least = row->passed < row->least_passed ? row->passed : row->least_passed;
        while (row->total && floor > 0 && 100 * share(least, row->total) <= floor)
            floor -= 10;
    }
    return floor;
}

static double y_of_share(uint64_t part, uint64_t whole, int floor)
{
    return y_of((100 * share(part, whole) - floor) / (100 - floor));
}

static void put_proportions(FILE *out, const struct outcome *outcome)
{
    int floor = scale_floor(outcome);
    double pitch = DOTS_WIDTH / (double)outcome->row_count;
    for (size_t i = 0; i < outcome->row_count; i++) {
        const struct statistic_row *row = &outcome->rows[i];
        double x = DOTS_LEFT + (double)i * pitch;
        if (row->total)
            put(out,
                "<path class='bound' d='M%.1f %.1fh%.1f'/>"
                "<circle class='%s' cx='%.1f' cy='%.1f' r='%.1f'/>",
                x, y_of_share(row->least_passed, row->total, floor), pitch,
                row->passed < row->least_passed ? "fail" : "pass", x + pitch / 2,
                y_of_share(row->passed, row->total, floor), pitch < 4 ? 1.2 : 2.5);
    }
    put(out,
        "<path class='axis' d='M%d %dV%dh%d'/><text class='end' x='%d' y='%d'>100%%</text>"
        "<text class='end' x='%d' y='%d'>%d%%</text><text x='%d' y='%d'>%s</text>\n",
        DOTS_LEFT, TOP, BASE, DOTS_WIDTH, DOTS_LEFT - 3, TOP + 5, DOTS_LEFT - 3, BASE, floor,
        DOTS_LEFT + DOTS_WIDTH / 2, BASE + 12, _("streams passing"));
}

void put_statistics_picture(FILE *out, const struct case_result *result)
{
    const struct outcome *outcome = &result->outcome;
    const struct statistic_row *row = worst_row(outcome);
    if (!outcome->row_count || !row->total)
        return;
    put(out, "<figure class='statistics'><figcaption>");
    put_verdict(out, outcome->verdict);
    put(out, " <b>%s %s</b></figcaption>\n<svg viewBox='0 0 280 82'>", result->id,
        case_title(result));
    put_histogram(out, row,
                  is_in_suite(result, "gmt") ? _("Q values, 0 to 1") : _("p-values, 0 to 1"));
    put_proportions(out, outcome);
    put(out, "</svg><p>");
    if (outcome->row_count > 1)
        put(out, _("Row %s (worst of %zu): "), _(row->index), outcome->row_count);
    put(out, _("%ju of %ju pass, %ju needed"), row->passed, row->total, row->least_passed);
    if (row->uniformity >= 0)
        put(out, _("; uniformity p %.2g"), row->uniformity);
    if (row->combined >= 0)
        put(out, _("; combined p %.2g"), row->combined);
    if (passes_against_looks(outcome))
        put(out, "</p><p>%s", why_it_passes_against_looks());
    put(out, "</p></figure>\n");
}

static void put_suite(FILE *out, const struct results *results, const char *suite,
                      const char *heading, const char *legend)
{
    size_t rows = 0;
    for (size_t i = 0; i < results->count; i++)
        rows += is_in_suite(&results->cases[i], suite) ? results->cases[i].outcome.row_count : 0;
    if (!rows)
        return;
    put(out, "<section class='whole'>\n<h2>%s</h2>\n<p class='legend'>%s</p>\n<div class='grid'>\n",
        heading, legend);
    for (size_t i = 0; i < results->count; i++)
        if (is_in_suite(&results->cases[i], suite))
            put_statistics_picture(out, &results->cases[i]);
    put(out, "</div>\n</section>\n");
}

void put_randomness(FILE *out, const struct results *results)
{
    put_suite(out, results, "randomness", _("Randomness, test by test"),
              _("Left: the p-values of the test's worst row; random bits give bars near the dashed "
                "line. Right: for each row, the share of streams that passed; the red line is the "
                "least that the rule allows."));
    put_suite(out, results, "gmt", _("GM/T 0005, test by test"),
              _("Left: the Q values of the test's worst row; random bits give bars near the dashed "
                "line. Right: for each row, the share of samples that passed; the red line is the "
                "least that the standard allows."));
}
