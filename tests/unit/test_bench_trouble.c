/* The runner and the cases on a bench that has trouble: glitches, hangs, and a field that stays on.
 */
#include "bench_support.h"
#include "card/card.h"
#include "rescue.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>

enum glitch {
    MUTE_BEFORE, /* the command never runs */
    MUTE_AFTER,
    PARITY_ERROR, /* it runs, and the card is still there */
    NO_BYTES,
    CUT_OFF,
    CUT_OFF_AND_ALIVE,
    GLITCHES,
    CIPHER_FAILS,
};

static struct trouble {
    const struct link_operations *honest;
    struct link_operations operations;
    enum glitch glitch;
    uint64_t exchanges;
    uint64_t glitch_at; /* from 1 */
    const char *hangs_at;
    unsigned hangs;
    unsigned failing_resets;
    bool mute;
    bool keeps_field;
} trouble;

static enum link_status transmit(struct card_link *link, const uint8_t *command, size_t length,
                                 struct link_answer *answer, struct problem *problem)
{
    struct bytes pattern = unhex(trouble.hangs_at ? trouble.hangs_at : "");
    bool now = ++trouble.exchanges == trouble.glitch_at;
    bool hangs = pattern.length > 0 && memcmp(command, pattern.at, pattern.length) == 0;
    trouble.hangs += hangs;
    trouble.mute |= hangs || (now && trouble.glitch == MUTE_BEFORE);
    problem_set(problem, "the card went mute");
    if (trouble.mute)
        return LINK_LOST;
    enum link_status status = trouble.honest->transmit(link, command, length, answer, problem);
    if (!now)
        return status;
    if (trouble.glitch == CIPHER_FAILS)
        abandon(&(struct problem){"no SM2"});
    trouble.mute = trouble.glitch != PARITY_ERROR && trouble.glitch != CUT_OFF_AND_ALIVE;
    answer->length = trouble.glitch == NO_BYTES ? 0 : answer->length / 2;
    if (trouble.glitch == MUTE_AFTER)
        return LINK_LOST;
    return trouble.glitch == PARITY_ERROR ? LINK_UNDELIVERABLE : status;
}

static bool reset(struct card_link *link, enum reset_kind kind, struct atr *atr,
                  struct problem *problem)
{
    if (trouble.mute && trouble.failing_resets > 0) {
        trouble.failing_resets--;
        return problem_set(problem, "there is no card");
    }
    trouble.mute = false;
    return trouble.keeps_field || trouble.honest->reset(link, kind, atr, problem);
}

static void open_troubled(struct test_bench *bench, const char *selectors, struct trouble kind,
                          const char *fault)
{
    test_bench_open(bench, selectors, &(struct station_options){.reference.fault = fault});
    trouble = kind;
    trouble.honest = bench->station.link->operations;
    trouble.operations = *trouble.honest;
    trouble.operations.transmit = transmit;
    trouble.operations.reset = reset;
    bench->station.link->operations = &trouble.operations;
    bench->station.rig.restore = NULL;
}

/* Returns the verdict, and demands that the card ends as it began. */
static enum verdict run_through(const char *id, struct trouble kind)
{
    struct test_bench bench;
    open_troubled(&bench, id, kind, NULL);
    struct card *before = memory_new(sizeof *before);
    *before = *emulator_card(bench.station.chip.state);
    test_bench_run(&bench, NULL);
    const struct outcome *outcome = test_bench_outcome(&bench, id);
    enum verdict verdict = outcome->verdict;
    bool sound = same_memory(before, emulator_card(bench.station.chip.state)) &&
                 (verdict == VERDICT_PASS || verdict == VERDICT_ERROR);
    if (!sound)
        printf("\n%s, glitch %d at %llu: %s\n", id, kind.glitch, (unsigned long long)kind.glitch_at,
               outcome->message);
    CU_ASSERT(sound);
    free(before);
    test_bench_close(&bench);
    return verdict;
}

/* With RHCTEST_GLITCH_STRIDE=N, each kind of glitch strikes another Nth of the exchanges. */
static void glitch_everywhere(const char *id)
{
    const char *chosen_stride = getenv("RHCTEST_GLITCH_STRIDE");
    uint64_t stride = 1;
    CU_ASSERT(!chosen_stride || string_to_number(chosen_stride, 1, UINT32_MAX, &stride));
    CU_ASSERT_EQUAL(run_through(id, (struct trouble){0}), VERDICT_PASS);
    uint64_t exchanges = trouble.exchanges;
    size_t runs = 0;
    size_t passes = 0;
    for (enum glitch glitch = 0; glitch < GLITCHES; glitch++)
        for (uint64_t at = 1 + glitch % stride; at <= exchanges; at += stride, runs++)
            passes += run_through(id, (struct trouble){.glitch = glitch, .glitch_at = at}) ==
                      VERDICT_PASS;
    CU_ASSERT(passes > runs / 2); /* saving and putting back are tried again */
}

static void no_glitch_harms_the_photo(void)
{
    glitch_everywhere("5.4.2.2");
}

static void no_glitch_harms_the_records(void)
{
    glitch_everywhere("5.4.2.4");
}

static void no_glitch_leaves_a_lock(void)
{
    glitch_everywhere("5.4.3.1-7");
}

static void a_card_that_is_late_is_put_back_when_the_run_ends(void)
{
    run_through("5.4.2.4", (struct trouble){0});
    for (uint64_t at = trouble.exchanges; at > 1; at -= size_min(at - 1, 7))
        run_through("5.4.2.4",
                    (struct trouble){.glitch = MUTE_AFTER, .glitch_at = at, .failing_resets = 3});
}

static void a_cipher_that_fails_costs_neither_the_data_nor_the_results(void)
{
    run_through("5.4.2.4", (struct trouble){0});
    for (uint64_t at = trouble.exchanges; at > 1; at -= size_min(at - 1, 7))
        run_through("5.4.2.4", (struct trouble){.glitch = CIPHER_FAILS, .glitch_at = at});
}

static void a_hang_fails_the_sweep_which_goes_on(void)
{
    struct test_bench bench;
    open_troubled(&bench, "5.4.5.5-2 5.4.5.4-2", (struct trouble){.hangs_at = "008437"}, NULL);
    test_bench_run(&bench, NULL);
    const struct outcome *outcome = test_bench_outcome(&bench, "5.4.5.5-2");
    CU_ASSERT_EQUAL_FATAL(outcome->verdict, VERDICT_FAIL);
    ASSERT_HOLDS(outcome->step, "P1 37");
    ASSERT_HOLDS(outcome->exchanges, "> 0084370008");
    CU_ASSERT(outcome->sweep->answers[0x37] == SW_NO_ANSWER &&
              outcome->sweep->answers[0xFF] == SW_WRONG_P1P2 && trouble.hangs == 2);

    trouble.hangs_at = "008237";
    test_bench_run(&bench, NULL);
    outcome = test_bench_outcome(&bench, "5.4.5.4-2");
    CU_ASSERT_EQUAL_FATAL(outcome->verdict, VERDICT_FAIL);
    CU_ASSERT_EQUAL(outcome->sweep->answers[0xFF], SW_WRONG_P1P2);
    test_bench_close(&bench);
}

static void a_hang_fails_any_case_that_only_reads(void)
{
    struct test_bench bench;
    open_troubled(&bench, "5.4.3.7-5", (struct trouble){.hangs_at = "00B07FFF"}, NULL);
    CU_ASSERT_EQUAL(test_bench_run(&bench, NULL).verdicts[VERDICT_FAIL], 1);
    test_bench_close(&bench);
}

static void a_write_is_not_sent_again(void)
{
    struct test_bench bench;
    open_troubled(&bench, "5.4.5.11-3", (struct trouble){.hangs_at = "04DC0137"}, NULL);
    CU_ASSERT_EQUAL(test_bench_run(&bench, NULL).verdicts[VERDICT_ERROR], 1);
    ASSERT_HOLDS(test_bench_outcome(&bench, "5.4.5.11-3")->message, "P2 37");
    CU_ASSERT_EQUAL(trouble.hangs, 1);
    test_bench_close(&bench);
}

static void one_glitch_costs_a_sweep_nothing(void)
{
    static const char *const sweeps[] = {"5.4.5.5-2", "5.4.5.9-2", "5.4.5.4-2"};
    for (size_t i = 0; i < COUNT_OF(sweeps); i++)
        for (enum glitch glitch = 0; glitch <= NO_BYTES; glitch++)
            CU_ASSERT(run_through(sweeps[i], (struct trouble){.glitch = glitch,
                                                              .glitch_at = 100}) == VERDICT_PASS ||
                      run_through(sweeps[i], (struct trouble){.glitch = glitch,
                                                              .glitch_at = 101}) == VERDICT_PASS);
}

static void a_field_that_stays_on_fails_no_good_card(void)
{
    struct test_bench bench;
    open_troubled(&bench, "application commands security params extra",
                  (struct trouble){.keeps_field = true}, NULL);
    bench.station.link->has_reader = true;
    bench.station.bench.destructive = true;
    struct totals totals = test_bench_run(&bench, NULL);
    CU_ASSERT(totals.verdicts[VERDICT_FAIL] == 0 && totals.verdicts[VERDICT_PASS] > 160);
    for (size_t i = 0; i < bench.results.count; i++)
        if (bench.results.cases[i].outcome.verdict != VERDICT_PASS)
            ASSERT_HOLDS(bench.results.cases[i].outcome.message,
                         "the reader 'the built-in reference card' keeps the field on");
    static const char *const resting[] = {"5.4.3.4-2", "5.4.4.2-6", "5.4.3.1-5", "5.4.3.3-1",
                                          "extra-data-outlasts-reset"};
    for (size_t i = 0; i < COUNT_OF(resting); i++)
        CU_ASSERT_EQUAL(test_bench_outcome(&bench, resting[i])->verdict, VERDICT_ERROR);
    CU_ASSERT_EQUAL(card_byte(emulator_card(bench.station.chip.state), AT_CARD_BLOCKED), 0);
    test_bench_close(&bench);
}

static void a_card_that_keeps_a_part_of_its_session_still_fails(void)
{
    size_t tried = 0;
    for (size_t i = 0; i < fault_count(); i++) {
        const struct fault *fault = fault_at(i);
        if (!fault->reset ||
            (!strstr(fault->cases, "5.4.4.2-6") && !strstr(fault->cases, "5.4.3.4-2")))
            continue;
        struct test_bench bench;
        open_troubled(&bench, fault->cases, (struct trouble){0}, fault->name);
        bench.station.link->has_reader = true;
        CU_ASSERT(test_bench_run(&bench, NULL).verdicts[VERDICT_FAIL] > 0);
        test_bench_close(&bench);
        tried++;
    }
    CU_ASSERT(tried >= 2);
}

static void a_failure_shows_the_command_the_cut_and_the_read(void)
{
    struct test_bench bench;
    open_troubled(&bench, "5.4.6.3", (struct trouble){0}, "update-binary-without-journal");
    test_bench_run(&bench, NULL);
    const char *exchanges = test_bench_outcome(&bench, "5.4.6.3")->exchanges;
    ASSERT_HOLDS(exchanges, "-- a cut is armed");
    ASSERT_HOLDS(exchanges, "> 00D600C87C");
    ASSERT_HOLDS(exchanges, "-- power cycle");
    ASSERT_HOLDS(exchanges, "> 00B0008080");
    CU_ASSERT_PTR_NULL(strstr(exchanges, "> 00B007"));
    test_bench_close(&bench);
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(no_glitch_harms_the_photo),
        TEST(no_glitch_harms_the_records),
        TEST(no_glitch_leaves_a_lock),
        TEST(a_card_that_is_late_is_put_back_when_the_run_ends),
        TEST(a_cipher_that_fails_costs_neither_the_data_nor_the_results),
        TEST(a_hang_fails_the_sweep_which_goes_on),
        TEST(a_hang_fails_any_case_that_only_reads),
        TEST(a_write_is_not_sent_again),
        TEST(one_glitch_costs_a_sweep_nothing),
        TEST(a_field_that_stays_on_fails_no_good_card),
        TEST(a_card_that_keeps_a_part_of_its_session_still_fails),
        TEST(a_failure_shows_the_command_the_cut_and_the_read),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
