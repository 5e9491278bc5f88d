#include "run_results.h"

#include "clock.h"
#include "os/environment.h"

#include <stdlib.h>

void describe_cases(const struct selection *selection, struct results *results)
{
    results->count = selection->count;
    results->cases = memory_new(results->count * sizeof *results->cases);
    for (size_t i = 0; i < results->count; i++) {
        const struct clause *clause = selection->cases[i].clause;
        const struct test_case *test = selection->cases[i].test;
        results->cases[i] = (struct case_result){
            .id = string_copy(test->id),
            .suite = string_copy(clause->suite),
            .clause = string_copy(clause->id),
            .clause_title = string_copy(_(clause->title)),
            .title = string_copy(test->title),
            .title_zh = string_copy(test->title_zh),
            .requirement = string_copy(_(test->requirement)),
        };
    }
}

void set_not_run(struct outcome *outcome, const char *reason)
{
    *outcome = (struct outcome){VERDICT_ERROR, string_format(_("not run: %s"), reason),
                                .unfinished = true};
}

/* Takes the earlier result if it is final, and else the errors that the card has had in it. */
static void carry_over(struct case_result *result, struct case_result *earlier)
{
    if (earlier->outcome.unfinished || earlier->outcome.verdict == VERDICT_SKIPPED) {
        if (earlier->apdus > 0)
            record_replaced_errors(result, earlier);
        else
            string_list_add_all(&result->replaced_errors, &earlier->replaced_errors);
        return;
    }
    struct case_result fresh = *result;
    *result = *earlier;
    *earlier = fresh;
    free(result->known_failure);
    free(result->other_failure);
    result->known_failure = result->other_failure = NULL;
}

void run_results_start(const struct run *run, struct results *results)
{
    results->scheme = run->family->scheme;
    describe_cases(run->selection, results);
    for (size_t i = 0; i < results->count; i++) {
        struct case_result *result = &results->cases[i];
        bool needs_leave =
            run->selection->cases[i].test->harm != HARMLESS && run->bench->destructive;
        result->rerun = string_format(VERBATIM("rhctest run %s%s%s"), result->id,
                                      run->rerun_options ? run->rerun_options : "",
                                      needs_leave ? " --destructive" : "");
        set_not_run(&result->outcome, _("the run ended before this case"));
        if (run->earlier)
            carry_over(result, &run->earlier->cases[i]);
    }
    if (!run->earlier)
        return;
    results->real_cipher &= run->earlier->real_cipher;
    results->reference_card |= run->earlier->reference_card;
    results_join_fact(results, FACT_CIPHER, run->earlier->facts[FACT_CIPHER]);
    results_join_fact(results, FACT_TOOL_VERSION, run->earlier->facts[FACT_TOOL_VERSION]);
    for (size_t i = 0; i < run->earlier->troubles.count; i++)
        string_list_addf(&results->notes, _("Trouble before this run went on: %s"),
                         run->earlier->troubles.items[i]);
    string_list_add_all(&results->readings, &run->earlier->readings);
    string_list_add_all(&results->notes, &run->earlier->notes);
    string_list_add_all(&results->cautions, &run->earlier->cautions);
    string_list_addf(&results->notes, _("This run went on from one that started at %s UTC"),
                     run->earlier->facts[FACT_STARTED]);
    results->seconds = run->earlier->seconds;
    results->other_apdus = run->earlier->other_apdus;
}

void describe_tool(struct results *results)
{
    struct host_name host = host_name();
    results_set_fact(results, FACT_TOOL_VERSION, "%s", RHCTEST_VERSION);
    results_set_fact(results, FACT_STARTED, "%s", clock_timestamp().text);
    results->period.began = moment_now();
    results_set_fact(results, FACT_HOST, "%s", host.text[0] ? host.text : "localhost");
}
