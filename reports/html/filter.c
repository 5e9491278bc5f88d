/* Radio buttons that the style sheet turns into a filter by verdict, with no script. */
#include "parts.h"

void put_filter_start(FILE *out, const struct totals *totals)
{
    put(out,
        "<div class='filter'>\n<input type='radio' name='show' id='show-all' checked>"
        "<label for='show-all'>%s <b>%zu</b></label>\n",
        _("All"), totals->cases);
    for (enum verdict verdict = 0; verdict < VERDICTS; verdict++)
        put(out,
            "<input type='radio' name='show' id='show-%s'%s>"
            "<label for='show-%s'>%s <b>%zu</b></label>\n",
            verdict_name(verdict), totals->verdicts[verdict] ? "" : " disabled",
            verdict_name(verdict), verdict_label(verdict), totals->verdicts[verdict]);
    put(out, "<div class='filtered'>\n");
}

void put_filter_end(FILE *out)
{
    put(out, "</div>\n</div>\n");
}

void put_filter_classes(FILE *out, const struct totals *totals)
{
    for (enum verdict verdict = 0; verdict < VERDICTS; verdict++)
        if (totals->verdicts[verdict])
            put(out, " has-%s", verdict_name(verdict));
}
