#include "simulator_log.h"

#include <stdlib.h>

static struct simulator_log take_log(const struct bench *bench)
{
    struct card_link *link = bench->channel->link;
    struct simulator_log log = {0};
    if (link->operations->take_log)
        link->operations->take_log(link, &log);
    return log;
}

void simulator_log_drop(const struct bench *bench)
{
    struct simulator_log log = take_log(bench);
    simulator_log_free(&log);
}

/* An error that the loss itself has caused names the step already. */
static void fail_for(const char *mishap, struct outcome *outcome)
{
    bool is_told = outcome->message && message_holds(outcome->message, mishap);
    if (outcome->verdict == VERDICT_FAIL && !is_told)
        string_list_add(&outcome->notes, mishap);
    if (outcome->verdict != VERDICT_FAIL && !is_told) {
        if (outcome->message)
            string_list_add(&outcome->notes, outcome->message);
        free(outcome->message);
        outcome->message = string_copy(mishap);
    }
    outcome->verdict = VERDICT_FAIL;
    outcome->unfinished = false;
}

void simulator_log_judge(const struct bench *bench, const struct test_case *test, bool explains,
                         struct outcome *outcome)
{
    struct simulator_log log = take_log(bench);
    /* Other rigs show a cut by the simulator's end, or by its silence. */
    bool is_mishap = log.mishap && (!test->needs_cuts || bench->rig->tears_in_band);
    bool went_wrong = outcome->verdict == VERDICT_FAIL || outcome->verdict == VERDICT_ERROR;
    if (is_mishap)
        fail_for(log.mishap, outcome);
    if (log.errors && (is_mishap || (explains && went_wrong)))
        string_list_addf(&outcome->notes, _("The simulator's standard error ends:\n%s"),
                         log.errors);
    simulator_log_free(&log);
}
