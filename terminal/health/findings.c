#include "findings.h"

#include "state.h"

bool refusal_matches(struct refusal refusal, const struct response *response)
{
    if (response->length > 0 || !sw_is_error(response->sw))
        return false;
    return refusal.sw == ANY_ERROR || response->sw == refusal.sw ||
           (refusal.or_sw && response->sw == refusal.or_sw);
}

bool judge_flows(struct terminal *t, bool judging)
{
    bool before = t->judging;
    t->judging = judging;
    return before;
}

void reject_answer(struct terminal *t, const struct command *command, const char *expected,
                   const struct response *response)
{
    if (!stopped(t))
        trial_stop_at(t->trial, t->judging ? VERDICT_FAIL : VERDICT_ERROR,
                      describe_step(t, command).text, expected, describe_answer(response).text);
}

void expect_that(struct terminal *t, bool holds, const char *step, const char *expected,
                 const char *got)
{
    t->trial->checks++;
    if (!holds)
        trial_stop_at(t->trial, VERDICT_FAIL, step, expected, got);
}

void expect_answer(struct terminal *t, bool holds, const struct command *command,
                   const char *expected, const struct response *response)
{
    t->trial->checks++;
    if (!holds && !stopped(t))
        trial_stop_at(t->trial, VERDICT_FAIL, describe_step(t, command).text, expected,
                      describe_answer(response).text);
}

void stop_at_link_error(struct terminal *t, const char *step, const struct problem *trouble)
{
    if (!stopped(t) && t->trial->outcome.verdict == VERDICT_PASS)
        t->trial->outcome.unfinished = true;
    trial_error(t->trial, _("%s: %s"), step, trouble->text);
}

void stop_at_used_sample(struct terminal *t, enum df df)
{
    bool before = t->ledger.unusable[df] == ENDED_BEFORE_RUN;
    if (df == MF)
        trial_error(t->trial, "%s",
                    before ? _("the card was blocked before the run; use a fresh sample")
                           : _("the card was blocked by an earlier case; use a fresh sample"));
    else
        trial_error(t->trial,
                    before ? _("%s was locked before the run; use a fresh sample")
                           : _("%s was locked for good by an earlier case; use a fresh sample"),
                    dfs[df].name);
}
