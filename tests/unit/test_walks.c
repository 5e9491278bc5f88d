/* The walks on the built-in card: what they cover, what they spare, and how a failure is shortened.
 */
#include "bench_support.h"
#include "card/card.h"
#include "emulator.h"
#include "key_table.h"
#include "software_keys.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>

static void open_with(struct test_bench *bench, const char *selectors, const char *fault,
                      const char *variant)
{
    struct station_options options = STATION_DEFAULTS;
    options.reference.fault = fault;
    if (variant)
        string_list_add(&options.reference.variants, variant);
    test_bench_open(bench, selectors, &options);
    string_list_free(&options.reference.variants);
    bench->station.options.reference.variants = options.reference.variants;
    bench->station.rig.restore = NULL;
}

static bool has_note(const struct outcome *outcome, const char *part)
{
    for (size_t i = 0; i < outcome->notes.count; i++)
        if (message_holds(outcome->notes.items[i], part))
            return true;
    return false;
}

static void walks_leave_the_card_as_it_was(void)
{
    static const char *const variants[] = {NULL, "three-unblock-tries", "mac-errors-add-up"};
    for (size_t i = 0; i < COUNT_OF(variants); i++) {
        struct test_bench bench;
        open_with(&bench,
                  "model-pairs model-side-effects model-crossings model-orders model-try-counters "
                  "model-mac-counters",
                  NULL, variants[i]);
        struct card *before = memory_new(sizeof *before);
        *before = *emulator_card(bench.station.chip.state);
        bench.station.bench.walks = 2;
        test_bench_run(&bench, NULL);
        CU_ASSERT(test_bench_all_are(&bench, VERDICT_PASS) &&
                  same_memory(before, emulator_card(bench.station.chip.state)));
        CU_ASSERT(has_note(test_bench_outcome(&bench, "model-crossings"), "2 walks"));
        free(before);
        test_bench_close(&bench);
    }
}

static void every_pair_is_covered(void)
{
    struct test_bench bench;
    open_with(&bench, "model-pairs", NULL, NULL);
    test_bench_run(&bench, NULL);
    for (size_t i = 0; i < bench.results.count; i++) {
        const struct string_list *notes = &bench.results.cases[i].outcome.notes;
        char *note = message_in(LANGUAGE_ENGLISH, notes->items[notes->count - 1]);
        char *rest = NULL;
        unsigned long covered = strtoul(note + strcspn(note, "0123456789"), &rest, 10);
        CU_ASSERT(covered > 400 &&
                  covered == strtoul(rest + strcspn(rest, "0123456789"), NULL, 10));
        free(note);
    }
    test_bench_close(&bench);
}

static enum verdict verdict_of_steps(const char *id, const char *fault, const char *steps)
{
    struct test_bench bench;
    open_with(&bench, id, fault, NULL);
    bench.station.bench.steps = steps;
    test_bench_run(&bench, NULL);
    enum verdict verdict = test_bench_outcome(&bench, id)->verdict;
    test_bench_close(&bench);
    return verdict;
}

/* Its steps fail again, and are no more than it takes to show the fault by FIDs alone. */
static void assert_shortest(const char *id, const char *fault, size_t steps, const char *clause)
{
    struct test_bench bench;
    open_with(&bench, id, fault, NULL);
    test_bench_run(&bench, NULL);
    const struct outcome *outcome = test_bench_outcome(&bench, id);
    CU_ASSERT_FATAL(outcome->verdict == VERDICT_FAIL && outcome->rerun_options);
    const char *all = outcome->rerun_options + strlen(" --steps ");
    size_t count = 1;
    CU_ASSERT(has_note(outcome, clause));
    CU_ASSERT_EQUAL(verdict_of_steps(id, fault, all), VERDICT_FAIL);
    CU_ASSERT_EQUAL(verdict_of_steps(id, NULL, all), VERDICT_SKIPPED);
    for (const char *comma = strchr(all, ','); comma; comma = strchr(comma + 1, ','))
        count++;
    CU_ASSERT(count <= steps);

    test_bench_close(&bench);
}

static void a_failed_walk_is_cut_to_what_matters(void)
{
    assert_shortest("model-crossings", "ef-outlasts-other-df", 4, "part 4, 5.4.9.1");
    assert_shortest("model-try-counters", "tries-refilled-at-reset", 7, "5.4.3.4-5");
    assert_shortest("model-mac-counters", "update-record-mac-not-counted", 10, "5.4.3.1");
    assert_shortest("model-side-effects", "update-binary-right-acts-anyway", 6, "part 4, 5.4.7");
}

static void given_steps_harm_no_sample(void)
{
    struct test_bench bench;
    open_with(&bench, "model-crossings", NULL, "three-unblock-tries");
    struct card *before = memory_new(sizeof *before);
    char steps[4096] = "df:DDF1,auth:UK1_DDF1,ef:EF08";
    *before = *emulator_card(bench.station.chip.state);
    for (int i = 0; i < 20; i++)
        string_append(steps, sizeof steps, ",update-record:1+seal,auth:RK1_DDF1+seal");
    string_append(steps, sizeof steps, ",df:DF01,auth:LK_DF01,block");
    for (int i = 0; i < 5; i++)
        string_append(steps, sizeof steps, ",unblock+seal");
    bench.station.bench.steps = steps;
    CU_ASSERT_EQUAL(test_bench_run(&bench, NULL).verdicts[VERDICT_SKIPPED], 1);
    CU_ASSERT(same_memory(before, emulator_card(bench.station.chip.state)));
    free(before);
    test_bench_close(&bench);
}

static void a_wrong_mac_key_locks_nothing(void)
{
    struct test_bench bench;
    open_with(&bench, "application commands security params extra model", NULL, NULL);
    FOR_EACH_KEY (key, KEY(STK_DDF1) | KEY(STK_DF02))
        software_keys_set(bench.station.bench.keys, key, 1, (const uint8_t[SM4_KEY]){1});
    test_bench_run(&bench, NULL);
    for (enum directory directory = DIR_MF; directory < DIRECTORIES; directory++)
        CU_ASSERT_EQUAL(card_lock(emulator_card(bench.station.chip.state), directory), UNLOCKED);
    ASSERT_HOLDS(test_bench_outcome(&bench, "model-side-effects")->message, "is not tried again");
    test_bench_close(&bench);
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(walks_leave_the_card_as_it_was),       TEST(every_pair_is_covered),
        TEST(a_failed_walk_is_cut_to_what_matters), TEST(given_steps_harm_no_sample),
        TEST(a_wrong_mac_key_locks_nothing),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
