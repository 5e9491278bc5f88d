#include "selftest.h"

#include "clock.h"
#include "proof.h"
#include "run_results.h"
#include "workers.h"

#include <pthread.h>
#include <stdlib.h>

/* The findings lie in `results` in this order: cases, variants, faults. */
struct selftest {
    const struct selftest_order *order;
    size_t variants;
    size_t faults;
    struct named_fault *chosen;
    struct string_list *caught; /* for each fault, the cases that it failed */
    struct results *results;
    pthread_mutex_t lock;
    size_t done;
};

static void prove(void *context, size_t job)
{
    struct selftest *test = context;
    const struct family *family = test->order->family;
    struct case_result *result = &test->results->cases[test->order->selection->count + job];
    if (job < test->variants) {
        struct named_variant variant = family->reference->variant_at(job);
        prove_variant(family, &variant, result);
    } else {
        prove_fault(family, &test->chosen[job - test->variants], result,
                    &test->caught[job - test->variants]);
    }
    pthread_mutex_lock(&test->lock);
    test->order->progress(test->order->context, ++test->done, test->variants + test->faults,
                          result->id);
    pthread_mutex_unlock(&test->lock);
}

static void prove_cases(struct selftest *test)
{
    for (size_t i = 0; i < test->order->selection->count; i++) {
        const struct selected_case *selected = &test->order->selection->cases[i];
        struct string_list faults = {0};
        size_t by_rule = 0;
        for (size_t fault = 0; fault < test->faults; fault++) {
            if (!string_list_has(&test->caught[fault], selected->test->id))
                continue;
            if (test->chosen[fault].by_rule)
                by_rule++;
            else
                string_list_add(&faults, test->chosen[fault].name);
        }
        if (by_rule > 0)
            string_list_addf(&faults, _("(%zu made by rule)"), by_rule);
        prove_case(test->order->family, selected, &faults, &test->results->cases[i]);
        string_list_free(&faults);
    }
}

static void choose_faults(struct selftest *test)
{
    const struct reference_card *reference = test->order->family->reference;
    size_t count = reference->fault_count();
    test->chosen = memory_new(count * sizeof *test->chosen);
    test->caught = memory_new(count * sizeof *test->caught);
    for (size_t i = 0; i < count; i++)
        if (selection_has_any(test->order->selection, reference->fault_at(i).cases))
            test->chosen[test->faults++] = reference->fault_at(i);
}

void selftest_run(const struct selftest_order *order, struct results *results)
{
    struct selftest test = {order, .results = results, .lock = PTHREAD_MUTEX_INITIALIZER};
    double start = clock_seconds();
    describe_tool(results);
    results->scheme = order->family->scheme;
    results->reference_card = true;
    test.variants = order->with_variants ? order->family->reference->variant_count() : 0;
    choose_faults(&test);
    results->count = order->selection->count + test.variants + test.faults;
    results->cases = memory_new(results->count * sizeof *results->cases);
    workers_run(test.variants + test.faults, processor_count(), prove, &test);
    prove_cases(&test);
    results->seconds = clock_seconds() - start;
    for (size_t i = 0; i < test.faults; i++)
        string_list_free(&test.caught[i]);
    free(test.caught);
    free(test.chosen);
}
