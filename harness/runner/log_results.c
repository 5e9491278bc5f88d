#include "log_results.h"

#include <stdlib.h>

static void note_breaches(struct string_list *notes, const struct rule_findings *found)
{
    struct string_stream text;
    FILE *out = string_stream_open(&text);
    for (size_t i = 0; i < size_min(found->breaches, MOST_LISTED_LINES); i++)
        fprintf(out, "%s%ju", i ? ", " : "", (uintmax_t)found->lines[i]);
    char *lines = string_stream_close(&text);
    if (found->breaches > MOST_LISTED_LINES)
        string_list_addf(notes, _("The rule is broken %ju times, first in lines %s"),
                         found->breaches, lines);
    else if (found->breaches > 1)
        string_list_addf(notes, _("The rule is broken %ju times, in lines %s"), found->breaches,
                         lines);
    free(lines);
}

static struct outcome outcome_of(const struct log_rule *rule, struct rule_findings *found)
{
    struct outcome outcome = found->first;
    found->first = (struct outcome){0};
    if (found->breaches > 0) {
        char *message = string_format(_("%s (%s)"), outcome.message, rule->clause);
        free(outcome.message);
        outcome.message = message;
        note_breaches(&outcome.notes, found);
    } else if (found->trials > 0) {
        string_list_addf(&outcome.notes, _("Exchanges that put it to the test: %ju"),
                         found->trials);
    } else {
        outcome.verdict = VERDICT_SKIPPED;
        outcome.message =
            string_copy(_("nothing in the log puts this rule to the test; 'rhctest run' does"));
    }
    return outcome;
}

static struct case_result result_of(struct log_rule rule, struct rule_findings *found)
{
    return (struct case_result){
        .id = string_format("model-rule-%s", rule.name),
        .suite = string_copy("model"),
        .clause = string_copy("model"),
        .clause_title = string_copy(_("The model's rules, on a log")),
        .title = message_in(LANGUAGE_ENGLISH, rule.title),
        .title_zh = message_in(LANGUAGE_CHINESE, rule.title),
        .requirement = string_format(_("%s (%s)"), rule.statement, rule.clause),
        .outcome = outcome_of(&rule, found),
    };
}

static void note_limits(struct string_list *notes, const struct log_findings *findings)
{
    string_list_addf(notes,
                     _("Exchanges that were judged: %ju. A log holds no keys, so no cryptogram or "
                       "MAC was checked."),
                     findings->tally.judged);
    if (findings->tally.unjudged)
        string_list_addf(notes,
                         _("Commands that were not judged, as the log lacks their whole answer or "
                           "they may be a SAM's: %ju"),
                         findings->tally.unjudged);
    if (findings->foreign)
        string_list_addf(notes,
                         _("Commands that were left out, as nothing shows that they went to a card "
                           "of this family: %ju"),
                         findings->foreign);
    if (findings->facts.torn_line)
        string_list_addf(notes, _("Line %ju seems to be half written, and was left out."),
                         findings->facts.torn_line);
    if (findings->hides_resets)
        string_list_add(notes, _("This log shows no resets, so whatever one would explain was "
                                 "allowed. With libccid, 'pcscd --apdu --debug' shows them."));
    if (findings->doubts.has_other_key_ids)
        string_list_add(notes, _("The log shows other key ids than those assumed, so no key was "
                                 "told from another. Give the card's ids with --profile."));
}

void log_results_add(struct results *results, const struct log_judge_operations *operations,
                     struct log_findings *findings)
{
    for (size_t i = 0; i < operations->rule_count; i++) {
        struct case_result result = result_of(operations->rule(i), &findings->tally.rules[i]);
        results_put(results, &result);
    }
    results_set_fact(results, FACT_READER, _("taken as %s"), findings->facts.format);
    results->other_apdus = findings->facts.commands;
    results->finished = true;
    note_limits(&results->notes, findings);
}
