/* The self-test's own checks can fail. */
#include "families.h"
#include "faults.h"
#include "health_card.h"
#include "selftest/proof.h"
#include "support.h"

static void expect_disproved(struct named_fault fault, const char *why)
{
    struct case_result result;
    struct string_list caught = {0};
    prove_fault(family_default(), &fault, &result, &caught);
    CU_ASSERT_EQUAL(result.outcome.verdict, VERDICT_FAIL);
    ASSERT_HOLDS(result.outcome.message, why);
    case_result_free(&result);
    string_list_free(&caught);
}

static void a_fault_must_fail_its_own_case(void)
{
    expect_disproved((struct named_fault){"select-p1-one-value", "", .cases = "5.4.3.9-4"},
                     "it escapes 5.4.3.9-4 when that runs alone: pass");
    expect_disproved((struct named_fault){"challenge-short", "", .cases = "5.4.3.7-1"},
                     "it escapes 5.4.3.7-1 when that runs alone: error");
}

static void a_narrow_fault_must_spoil_few(void)
{
    expect_disproved((struct named_fault){"block-does-nothing", "", .cases = "5.4.3.1-5"},
                     "it is narrow, and spoils");
}

static void a_fault_by_rule_gets_its_own_case_alone(void)
{
    struct named_fault fault = {"block-does-nothing", "", "5.4.3.1-5", .by_rule = true};
    struct case_result result;
    struct string_list caught = {0};
    prove_fault(family_default(), &fault, &result, &caught);
    CU_ASSERT(result.outcome.verdict == VERDICT_PASS && string_list_has(&caught, "5.4.3.1-5"));
    case_result_free(&result);
    string_list_free(&caught);
    fault.cases = "5.4.3.5-1";
    expect_disproved(fault, "it escapes 5.4.3.5-1 when that runs alone: pass");
}

static void a_variant_must_show_its_reading(void)
{
    struct case_result result;
    prove_variant(family_default(), &(struct named_variant){"bare-mf", "", "read as hex"}, &result);
    ASSERT_HOLDS(result.outcome.message, "no reading in the report says");
    case_result_free(&result);
}

static void a_case_needs_a_fault(void)
{
    struct case_result result;
    prove_case(&health_card,
               &(struct selected_case){health_card.clauses[0], health_card.clauses[0]->cases},
               &(struct string_list){0}, &result);
    CU_ASSERT_EQUAL(result.outcome.verdict, VERDICT_FAIL);
    case_result_free(&result);
}

static void faults_have_distinct_names(void)
{
    struct problem problem;
    for (size_t i = 0; i < fault_count(); i++)
        CU_ASSERT_PTR_EQUAL(fault_find(fault_at(i)->name, &problem), fault_at(i));
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(a_fault_must_fail_its_own_case),  TEST(a_narrow_fault_must_spoil_few),
        TEST(a_variant_must_show_its_reading), TEST(a_case_needs_a_fault),
        TEST(faults_have_distinct_names),      TEST(a_fault_by_rule_gets_its_own_case_alone),
    };
    families_register();
    return run_unit_tests(tests, COUNT_OF(tests));
}
