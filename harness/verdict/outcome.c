#include "outcome.h"

#include <stdlib.h>

const char *verdict_name(enum verdict verdict)
{
    static const char *const names[VERDICTS] = {N_("pass"), N_("fail"), N_("error"), N_("skipped")};
    return names[verdict];
}

struct cut_record *outcome_add_cuts(struct outcome *outcome, const char *form)
{
    outcome->cuts = memory_resize(outcome->cuts, outcome->cut_count + 1, sizeof *outcome->cuts);
    outcome->cuts[outcome->cut_count] = (struct cut_record){.form = string_copy(form)};
    return &outcome->cuts[outcome->cut_count++];
}

struct statistic_row *outcome_add_row(struct outcome *outcome)
{
    outcome->rows = memory_resize(outcome->rows, outcome->row_count + 1, sizeof *outcome->rows);
    outcome->rows[outcome->row_count] = (struct statistic_row){.total = 0};
    return &outcome->rows[outcome->row_count++];
}

bool passes_against_looks(const struct outcome *outcome)
{
    for (size_t i = 0; i < outcome->row_count && outcome->verdict == VERDICT_PASS; i++)
        if (10 * outcome->rows[i].passed < 9 * outcome->rows[i].total)
            return true;
    return false;
}

const char *why_it_passes_against_looks(void)
{
    return _("It passes because a good generator too fails 1 stream in 100 in each row. With many "
             "rows and few streams, "
             "some row mostly loses one, and the rule allows for that much chance");
}

void outcome_free(struct outcome *outcome)
{
    for (size_t i = 0; i < outcome->cut_count; i++) {
        free(outcome->cuts[i].form);
        free(outcome->cuts[i].strip);
    }
    free(outcome->cuts);
    free(outcome->rows);
    free(outcome->rerun_options);
    free(outcome->message);
    free(outcome->step);
    free(outcome->expected);
    free(outcome->got);
    free(outcome->exchanges);
    free(outcome->sweep);
    string_list_free(&outcome->notes);
    *outcome = (struct outcome){0};
}
