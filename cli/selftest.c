#include "clock.h"
#include "console.h"
#include "files.h"
#include "health_card.h"
#include "proof.h"
#include "report_files.h"
#include "sm.h"
#include "station.h"
#include "workers.h"

#include <pthread.h>
#include <stdlib.h>

/* The findings lie in `results` in this order: cases, variants, faults. */
struct selftest {
    struct selection selection;
    size_t variants;
    size_t faults;
    const struct fault **chosen;
    struct string_list *caught; /* for each fault, the cases that it failed */
    struct results results;
    struct console console;
    pthread_mutex_t lock;
    size_t done;
};

static void prove(void *context, size_t job)
{
    struct selftest *test = context;
    struct case_result *result = &test->results.cases[test->selection.count + job];
    if (job < test->variants)
        prove_variant(variant_at(job), result);
    else
        prove_fault(test->chosen[job - test->variants], result,
                    &test->caught[job - test->variants]);
    pthread_mutex_lock(&test->lock);
    console_progress(&test->console, "[%zu/%zu] %s", ++test->done, test->variants + test->faults,
                     result->id);
    pthread_mutex_unlock(&test->lock);
}

static void prove_cases(struct selftest *test)
{
    for (size_t i = 0; i < test->selection.count; i++) {
        const struct selected_case *selected = &test->selection.cases[i];
        struct string_list faults = {0};
        for (size_t fault = 0; fault < test->faults; fault++)
            if (string_list_has(&test->caught[fault], selected->test->id))
                string_list_add(&faults, test->chosen[fault]->name);
        prove_case(selected, &faults, &test->results.cases[i]);
        string_list_free(&faults);
    }
}

static void choose_faults(struct selftest *test)
{
    test->chosen = memory_new(fault_count() * sizeof(const struct fault *));
    test->caught = memory_new(fault_count() * sizeof *test->caught);
    for (size_t i = 0; i < fault_count(); i++)
        if (selection_has_any(&test->selection, fault_at(i)->cases))
            test->chosen[test->faults++] = fault_at(i);
}

static enum exit_status run_selftest(struct selftest *test, const char *folder)
{
    struct results *results = &test->results;
    double start = clock_seconds();
    describe_tool(results);
    results->reference_card = true;
    choose_faults(test);
    results->count = test->selection.count + test->variants + test->faults;
    results->cases = memory_new(results->count * sizeof *results->cases);
    workers_run(test->variants + test->faults, processor_count(), prove, test);
    prove_cases(test);
    results->seconds = clock_seconds() - start;

    bool reported = write_selftest_files(results, folder);
    console_selftest(&test->console, results);
    printf("The reports are in %s\n", folder);
    if (results_totals(results).verdicts[VERDICT_FAIL])
        return EXIT_FAILED;
    return reported ? EXIT_PASSED : EXIT_INCOMPLETE;
}

int selftest_main(int argc, char **argv)
{
    const char *folder = "rhctest-selftest";
    struct string_list selectors = {0};
    const struct option_spec specs[] = {
        {"out", "DIR", "where the reports go (rhctest-selftest)", .text = &folder}};
    const struct usage usage = {"[SELECTOR...] [OPTION...]",
                                "Runs the cases on the reference card with each fault and each "
                                "variant. With selectors, it proves those cases only.",
                                specs, COUNT_OF(specs), &selectors};
    struct selftest test = {.console = console_open(stdout, false),
                            .lock = PTHREAD_MUTEX_INITIALIZER};
    struct problem problem;
    int status = EXIT_PASSED;
    if (options_parse(&usage, argc, argv, &status)) {
        test.variants = selectors.count ? 0 : variant_count();
        bool ready = sm_available(&problem) &&
                     selection_make(&health_card, &selectors, &(struct string_list){0}, true,
                                    &test.selection, &problem) &&
                     folder_create(folder, &problem);
        status = ready ? (int)run_selftest(&test, folder) : complain(&problem, EXIT_BAD_INPUT);
    }
    for (size_t i = 0; i < test.faults; i++)
        string_list_free(&test.caught[i]);
    free(test.caught);
    free(test.chosen);
    free(test.selection.cases);
    results_free(&test.results);
    string_list_free(&selectors);
    return status;
}
