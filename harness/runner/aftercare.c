#include "aftercare.h"

#include <stdlib.h>

/* What went wrong after the case's own steps. A case that had passed is then an error. */
static void add_aftermath(struct runner *runner, struct outcome *outcome, const char *what,
                          bool lasts)
{
    char *text = string_format(_("clean-up: %s"), what);
    if (outcome->verdict == VERDICT_PASS) {
        outcome->verdict = VERDICT_ERROR;
        outcome->message = string_copy(text);
    } else {
        string_list_add(&outcome->notes, text);
    }
    if (lasts)
        string_list_add(&runner->results->troubles, text);
    free(text);
}

bool restore_card(struct runner *runner, struct outcome *outcome)
{
    struct channel *channel = runner->bench.channel;
    struct problem problem;
    bool restored = bench_restore(&runner->bench, &runner->rig, &problem);
    if (restored) {
        runner->family->terminal->forget(runner->terminal);
    } else {
        runner->rig.restore = NULL;
        add_aftermath(runner, outcome, problem.text, true);
    }
    runner->just_restored = true;
    if (!channel_recover(channel)) {
        add_aftermath(runner, outcome, _("the card did not come back after the restore command"),
                      true);
        runner_halt_without_card(runner);
    }
    return restored;
}

static void run_clean_up(void *context)
{
    struct job *job = context;
    job->runner->family->terminal->clean_up(job->runner->terminal, job->cleanup);
}

void clean_up_after(struct runner *runner, const struct test_case *test, struct outcome *outcome)
{
    bool went_wrong = outcome->verdict == VERDICT_FAIL || outcome->verdict == VERDICT_ERROR;
    bool spent = test && test->harm >= ISSUES_CARD;
    struct cleanup cleanup = {went_wrong ? AFTER_TROUBLE : AFTER_PASS, .failures = {0}};
    struct problem problem;
    if (!test && !went_wrong)
        cleanup.occasion = AFTER_RUN;
    if (!spent || !runner->rig.restore) {
        trace_remark(runner->bench.channel->trace, "%s", _("clean-up"));
        if (!runner_do_job(run_clean_up, (struct job){runner, .cleanup = &cleanup}, &problem))
            string_list_add(&cleanup.failures, problem.text);
    }
    runner_add_findings(runner, outcome);
    spent =
        spent || cleanup.failures.count > 0 || runner->family->terminal->is_spent(runner->terminal);
    bool restored = spent && runner->rig.restore && restore_card(runner, outcome);
    /* What the bench kept from its end is taken up again, at the latest when the run ends. */
    bool lasts = !restored && !(cleanup.unfinished && test);
    outcome->unfinished |= cleanup.unfinished && outcome->verdict == VERDICT_PASS;
    for (size_t i = 0; i < cleanup.failures.count; i++)
        add_aftermath(runner, outcome, cleanup.failures.items[i], lasts);
    string_list_free(&cleanup.failures);
}

/* What the last look finds fails the last case that passed, though an earlier one may be the cause.
 */
static void account_for(struct runner *runner, struct outcome *found)
{
    struct results *results = runner->results;
    if (found->verdict != VERDICT_FAIL || !runner->last_pass) {
        if (found->message)
            string_list_add(&results->troubles, found->message);
        string_list_add_all(&results->notes, &found->notes);
        return;
    }
    struct outcome passed = runner->last_pass->outcome;
    runner->last_pass->outcome = *found;
    string_list_add(&runner->last_pass->outcome.notes,
                    _("This was found by the look at the whole card after this case. An earlier "
                      "case may have caused it"));
    *found = passed;
}

void look_at_whole_card(struct runner *runner)
{
    const struct channel *channel = runner->bench.channel;
    uint64_t commands = channel->meter.commands;
    struct outcome outcome = {0};
    if (runner->looked_at_card || channel->broken || commands == 0)
        return;
    runner->looked_at_card = true;
    trace_begin(channel->trace, "end", VERBATIM("A last look at the whole card"));
    clean_up_after(runner, NULL, &outcome);
    account_for(runner, &outcome);
    outcome_free(&outcome);
    runner->results->other_apdus += channel->meter.commands - commands;
}
