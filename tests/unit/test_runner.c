/* The runner and the cases together, on the built-in card. */
#include "bench_support.h"
#include "card/card.h"
#include "key_table.h"
#include "plan.h"
#include "prng.h"
#include "sm4_keys.h"
#include "software_keys.h"
#include "support.h"
#include "test_keys.h"

#define COS_CASES "application commands security params"
#define EVERY_QUICK_CASE COS_CASES " extra"

static size_t count_of(const char *selectors)
{
    struct test_bench bench;
    test_bench_open(&bench, selectors, NULL);
    size_t count = bench.selection.count;
    test_bench_close(&bench);
    return count;
}

static void ids_follow_part_6(void)
{
    static const size_t commands[] = {11, 9, 6, 7, 3, 3, 8, 8, 7, 9, 14, 10, 10};
    static const size_t params[] = {4, 4, 4, 4, 4, 4, 2, 3, 4, 2, 3, 4, 4};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        char selector[32];
        snprintf(selector, sizeof selector, "5.4.3.%zu", i + 1);
        CU_ASSERT_EQUAL(count_of(selector), commands[i]);
        snprintf(selector, sizeof selector, "5.4.5.%zu", i + 1);
        CU_ASSERT_EQUAL(count_of(selector), params[i]);
    }
    CU_ASSERT_EQUAL(count_of("application"), 10);
    CU_ASSERT_EQUAL(count_of("5.4.4"), 14);
    CU_ASSERT_EQUAL(count_of("5.4.3.1-1 5.4.2.1"), 2);
    CU_ASSERT_EQUAL(count_of(COS_CASES), 175);
}

/* With only the keys that its record names, too: a case that uses another ends in an error. */
static void each_case_passes_alone(void)
{
    struct test_bench all;
    test_bench_open(&all, EVERY_QUICK_CASE, NULL);
    for (size_t i = 0; i < all.selection.count; i++) {
        const struct test_case *test = all.selection.cases[i].test;
        struct test_bench one;
        test_bench_open(&one, test->id, NULL);
        keyring_close(one.station.bench.keys);
        one.station.bench.keys = software_keys_new(&sm4_keying, &health_card_keys);
        FOR_EACH_KEY (key, test->keys) {
            uint8_t value[SM4_KEY];
            test_master_key(key_name(key), 1, value);
            software_keys_set(one.station.bench.keys, key, 1, value);
        }
        CU_ASSERT_EQUAL(test_bench_run(&one, NULL).cases, 1);
        CU_ASSERT(test_bench_all_are(&one, VERDICT_PASS) && one.results.troubles.count == 0);
        test_bench_close(&one);
    }
    test_bench_close(&all);
}

static void cases_pass_in_any_order(void)
{
    for (uint64_t seed = 1; seed <= 4; seed++) {
        struct test_bench bench;
        struct prng prng;
        size_t order[256] = {0};
        test_bench_open(&bench, EVERY_QUICK_CASE, &(struct station_options){.seed = seed});
        prng_seed(&prng, seed, "order");
        for (size_t i = 0; i < bench.selection.count; i++) {
            size_t other = prng_next(&prng) % (i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        test_bench_run(&bench, order);
        CU_ASSERT(test_bench_all_are(&bench, VERDICT_PASS));
        test_bench_close(&bench);
    }
}

static void without_leave_the_card_ends_as_it_began(void)
{
    struct test_bench bench;
    test_bench_open(&bench, EVERY_QUICK_CASE, NULL);
    bench.station.rig.restore = NULL;
    struct card *before = memory_new(sizeof *before);
    *before = *emulator_card(bench.station.chip.state);
    struct totals totals = test_bench_run(&bench, NULL);
    CU_ASSERT(totals.verdicts[VERDICT_SKIPPED] == 16 &&
              totals.verdicts[VERDICT_PASS] == totals.cases - 16);
    ASSERT_HOLDS(test_bench_outcome(&bench, "5.4.5.1-3")->message, "--destructive");
    CU_ASSERT(same_memory(before, emulator_card(bench.station.chip.state)));
    free(before);
    test_bench_close(&bench);
}

static void one_card_serves_every_case(void)
{
    struct test_bench bench;
    test_bench_open(&bench, EVERY_QUICK_CASE, NULL);
    bench.station.rig.restore = NULL;
    bench.station.bench.destructive = true;
    test_bench_run(&bench, NULL);
    CU_ASSERT(test_bench_all_are(&bench, VERDICT_PASS) && bench.results.troubles.count == 0);

    /* What is left of it is a used sample, and not a faulty card. */
    CU_ASSERT_EQUAL(test_bench_run(&bench, NULL).verdicts[VERDICT_FAIL], 0);
    ASSERT_HOLDS(test_bench_outcome(&bench, "5.4.3.5-1")->message,
                 "the card was blocked before the run");
    test_bench_close(&bench);
}

/* What a case hands over is lost when a run is resumed, so there each has a run of its own. */
static void one_card_serves_cases_that_run_apart(void)
{
    struct test_bench bench;
    test_bench_open(&bench, "5.4.3.4-6 5.4.3.1-10 5.4.3.1-11 5.4.3.2-4 5.4.3.3-1", NULL);
    bench.station.rig.restore = NULL;
    bench.station.bench.destructive = true;
    struct selection all = bench.selection;
    size_t *order = plan_order(&all, &bench.station.bench);
    bench.selection.count = 1;
    for (size_t i = 0; i < all.count; i++) {
        bench.selection.cases = all.cases + order[i];
        test_bench_run(&bench, NULL);
        CU_ASSERT(test_bench_all_are(&bench, VERDICT_PASS));
    }
    free(order);
    bench.selection = all;
    test_bench_close(&bench);
}

static void spoil_key(struct test_bench *bench, enum key key)
{
    software_keys_set(bench->station.bench.keys, key, 1, (const uint8_t[SM4_KEY]){1});
    bench->station.rig.restore = NULL;
}

static void another_card_is_left_alone(void)
{
    struct test_bench bench;
    test_bench_open(&bench, "application 5.4.3.4-5", NULL);
    spoil_key(&bench, IRK_DDF1);
    test_bench_run(&bench, NULL);
    CU_ASSERT(test_bench_all_are(&bench, VERDICT_ERROR) &&
              bench.station.bench.channel->meter.commands < 25);
    ASSERT_HOLDS(test_bench_outcome(&bench, "5.4.2.1")->message,
                 "the card factor (0081866B00001015)");
    bench.station.bench.trust_card = true;
    test_bench_run(&bench, NULL);
    CU_ASSERT(test_bench_all_are(&bench, VERDICT_PASS));
    test_bench_close(&bench);
}

static void a_wrong_key_costs_one_try(void)
{
    struct test_bench bench;
    test_bench_open(&bench, EVERY_QUICK_CASE, NULL);
    spoil_key(&bench, RK1_DF01);
    test_bench_run(&bench, NULL);
    const struct card *card = emulator_card(bench.station.chip.state);
    for (size_t key = 0; key < CARD_KEYS; key++)
        CU_ASSERT_EQUAL(card_byte(card, AT_FAILED_TRIES + key),
                        strcmp(card_keys[key].name, "RK1_DF01") == 0);
    ASSERT_HOLDS(test_bench_outcome(&bench, "5.4.2.4")->message, "RK1_DF01 is not tried again");
    test_bench_close(&bench);
}

static void a_missing_key_skips_by_name(void)
{
    struct test_bench bench;
    test_bench_open(&bench, "5.4.2.3 5.4.3.5-1", NULL);
    keyring_close(bench.station.bench.keys);
    bench.station.bench.keys = software_keys_new(&sm4_keying, &health_card_keys);
    struct totals totals = test_bench_run(&bench, NULL);
    CU_ASSERT(totals.verdicts[VERDICT_SKIPPED] == 1 && totals.verdicts[VERDICT_PASS] == 1);
    ASSERT_HOLDS(test_bench_outcome(&bench, "5.4.2.3")->message, "needs RK1_DF01");
    test_bench_close(&bench);
}

static const struct link_operations *willing_reader;

/* Refuses each GET CHALLENGE whose P1 is 80 or more. */
static enum link_status transmit_some(struct card_link *link, const uint8_t *command, size_t length,
                                      struct link_answer *answer, struct problem *problem)
{
    if (command[1] != INS_GET_CHALLENGE || command[2] < 0x80)
        return willing_reader->transmit(link, command, length, answer, problem);
    problem_set(problem, "the reader refuses it");
    return LINK_UNDELIVERABLE;
}

static void what_a_reader_refuses_is_not_the_cards_failure(void)
{
    struct test_bench bench;
    test_bench_open(&bench, "5.4.5.5-2 5.4.5.5-3", NULL);
    willing_reader = bench.station.link->operations;
    struct link_operations choosy = *willing_reader;
    choosy.transmit = transmit_some;
    bench.station.link->operations = &choosy;
    test_bench_run(&bench, NULL);
    const struct outcome *swept = test_bench_outcome(&bench, "5.4.5.5-2");
    CU_ASSERT_EQUAL_FATAL(swept->verdict, VERDICT_SKIPPED);
    CU_ASSERT_PTR_NOT_NULL(strstr(swept->message, "not deliverable"));
    CU_ASSERT_EQUAL(test_bench_outcome(&bench, "5.4.5.5-3")->verdict, VERDICT_PASS);
    test_bench_close(&bench);
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(ids_follow_part_6),           TEST(each_case_passes_alone),
        TEST(cases_pass_in_any_order),     TEST(without_leave_the_card_ends_as_it_began),
        TEST(one_card_serves_every_case),  TEST(one_card_serves_cases_that_run_apart),
        TEST(another_card_is_left_alone),  TEST(a_wrong_key_costs_one_try),
        TEST(a_missing_key_skips_by_name), TEST(what_a_reader_refuses_is_not_the_cards_failure),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
