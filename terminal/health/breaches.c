#include "breaches.h"

#include "state.h"
#include "steps.h"

/* The same at each SELECT or read, so they would end a walk before it had seen anything else. */
#define STATIC_RULES (ONLY(RULE_FCI) | ONLY(RULE_RECORD_FORMAT))

static void describe(struct terminal *t, struct trial *trial, const struct breach *breach,
                     const char *step, const struct response *response)
{
    const struct rule_text *rule = &model_rules[breach->rule];
    if (breach->rule == RULE_CONTENTS && trial->recent_exchanges)
        witnesses_point_out(&t->witnesses, t->channel->trace, breach->file, &breach->difference);
    trial_stop_at(trial, VERDICT_FAIL, step, breach->expected,
                  breach->rule == RULE_CONTENTS ? breach->difference.got
                                                : describe_answer(response).text);
    trace_drop_pointers(t->channel->trace);
    trial_note(trial, _("The rule that was broken (%s): %s"), _(rule->clause), _(rule->statement));
}

void record_breach(struct terminal *t, const struct breach *breach, const char *step,
                   const struct response *response)
{
    struct breaches *breaches = &t->breaches;
    unsigned rule = ONLY(breach->rule);
    bool is_first_in_case = !(breaches->in_case & rule);
    breaches->in_case |= rule;
    if (breach->rule == RULE_CONTENTS)
        t->ledger.touched_files |= ONLY(breach->file);
    if (breaches->end_the_case && !((rule & STATIC_RULES) && response->length > 0)) {
        breaches->last = *breach;
        describe(t, t->trial, breach, step, response);
    } else if (!(breaches->reported & rule) && breaches->finding.verdict == VERDICT_PASS) {
        struct trial trial = {trace_recent_of, t->channel->trace, .stopped = false};
        describe(t, &trial, breach, step, response);
        breaches->finding = trial.outcome;
    } else if (is_first_in_case) {
        string_list_addf(&breaches->notes,
                         _("Also against the model (%s): %s: expected %s, got %s"),
                         _(model_rules[breach->rule].clause), step, breach->expected,
                         breach->rule == RULE_CONTENTS ? breach->difference.got
                                                       : describe_answer(response).text);
    }
}

bool judge_by_model(struct terminal *t, bool strict)
{
    bool before = t->breaches.end_the_case;
    t->breaches.end_the_case = strict;
    return before;
}

const struct breach *last_breach(const struct terminal *t)
{
    return &t->breaches.last;
}

void forget_last_breach(struct terminal *t)
{
    t->breaches.last.rule = MODEL_RULES;
    t->breaches.last.file = NO_EF;
}

static void take_finding(struct outcome *outcome, struct outcome *finding)
{
    struct outcome own = *outcome;
    *outcome = *finding;
    outcome->cuts = own.cuts;
    outcome->cut_count = own.cut_count;
    outcome->rows = own.rows;
    outcome->row_count = own.row_count;
    string_list_add_all(&outcome->notes, &own.notes);
    own.cuts = NULL;
    own.rows = NULL;
    own.cut_count = 0;
    *finding = own;
}

/* A case that could not be judged stays an error, and its own failure says more than the model's.
 */
void add_breaches(struct terminal *t, struct outcome *outcome)
{
    struct breaches *breaches = &t->breaches;
    struct outcome *finding = &breaches->finding;
    if (finding->verdict == VERDICT_FAIL &&
        (outcome->verdict == VERDICT_PASS || outcome->verdict == VERDICT_SKIPPED)) {
        take_finding(outcome, finding);
    } else if (finding->verdict == VERDICT_FAIL) {
        if (!outcome->got || !message_equals(outcome->got, finding->got))
            string_list_addf(&outcome->notes, _("Also against the model: %s"), finding->message);
        string_list_add_all(&outcome->notes, &finding->notes);
    }
    if (outcome->verdict == VERDICT_FAIL)
        breaches->reported |= breaches->in_case;
    else
        string_list_add_all(&outcome->notes, &breaches->notes);
    string_list_free(&breaches->notes);
    outcome_free(finding);
    breaches->in_case = 0;
}
