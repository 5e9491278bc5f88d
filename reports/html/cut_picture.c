/* What a cut at each step of a command left on the card. */
#include "parts.h"

#include <string.h>

enum { STRIP_WIDTH = 720, WIDEST_STEP = 24, MOST_BLOCKS = 240 };

static void put_block(FILE *out, char letter, double x, double width)
{
    const char *class = letter == 'o'   ? "old"
                        : letter == 'n' ? "new"
                        : letter == 'X' ? "fail"
                                        : "absent";
    put(out, "<rect class='%s' x='%.1f' y='1' width='%.1f' height='16'/>", class, x + 1,
        width - (width > 6 ? 2 : 0));
    if (letter == 'X' && width > 10)
        put(out, "<text class='mark' x='%.1f' y='13'>×</text>", x + width / 2);
}

/* In a long sweep a block stands for several steps, and shows the last: a failure ends a sweep. */
static void put_strip(FILE *out, const char *strip)
{
    size_t steps = strlen(strip);
    size_t blocks = size_min(steps, MOST_BLOCKS);
    double width = (double)size_min(WIDEST_STEP, STRIP_WIDTH / blocks);
    put(out, "<svg viewBox='0 0 %d 30'>", STRIP_WIDTH + 2);
    for (size_t i = 0; i < blocks; i++)
        put_block(out, strip[(i + 1) * steps / blocks - 1], (double)i * width, width);
    put(out, "<text x='%.1f' y='28'>1</text>", width / 2 + 1);
    if (steps > 1)
        put(out, "<text class='end' x='%.1f' y='28'>%zu</text>", (double)blocks * width - 2, steps);
    put(out, "</svg>\n");
}

static void put_records(FILE *out, const struct case_result *result)
{
    for (size_t i = 0; i < result->outcome.cut_count; i++) {
        const struct cut_record *record = &result->outcome.cuts[i];
        put(out, "<figure class='cuts'><figcaption><b>%s %s</b> ", result->id, record->form);
        put(out, _("Cuts: %zu, %zu with a second in the recovery; %zu left old, %zu new"),
            record->cuts, record->recovery_cuts, record->left_old, record->left_new);
        put(out, "</figcaption>\n");
        if (record->strip && record->strip[0])
            put_strip(out, record->strip);
        put(out, "</figure>\n");
    }
}

static void put_legend(FILE *out)
{
    put(out, "<p class='legend'>%s", _("After a cut at each step: "));
    put_key(out, "old", _("old state"));
    put_key(out, "new", _("new state"));
    put_key(out, "fail", _("× failure"));
    put_key(out, "absent", _("answered before the cut"));
    put(out, "</p>\n");
}

void put_cut_pictures(FILE *out, const struct case_result *result)
{
    put_records(out, result);
    if (result->outcome.cut_count)
        put_legend(out);
}

void put_power_loss(FILE *out, const struct results *results)
{
    size_t records = 0;
    for (size_t i = 0; i < results->count; i++)
        records += results->cases[i].outcome.cut_count;
    if (!records)
        return;
    put(out, "<section class='whole'>\n<h2>%s</h2>\n", _("Power loss, step by step"));
    put_legend(out);
    for (size_t i = 0; i < results->count; i++)
        put_records(out, &results->cases[i]);
    put(out, "</section>\n");
}
