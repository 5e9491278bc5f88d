/* A second family, made of the first one's parts, is chosen by its name and never mixed with it. */
#include "coverage.h"
#include "families.h"
#include "family.h"
#include "profile.h"
#include "samples.h"
#include "selection.h"
#include "support.h"

static const struct family *other;

static void a_profile_chooses_its_family(void)
{
    CU_ASSERT_PTR_EQUAL(profile_family("[keys]\nX = 1\n[Card]\nfamily = Other ; why\n"), other);
    CU_ASSERT_PTR_EQUAL(profile_family("[card]\nname = other\n"), family_default());
    CU_ASSERT_PTR_EQUAL(profile_family(NULL), family_default());
}

static void a_profile_of_another_family_is_refused(void)
{
    struct profile profile;
    struct problem problem;
    profile_init(&profile, other);
    CU_ASSERT(profile_read_text(&profile, "[card]\nfamily = other\n", "p.ini", &problem));
    CU_ASSERT_FALSE(profile_read_text(&profile, "[card]\nfamily = health\n", "p.ini", &problem));
    ASSERT_HOLDS(problem.text, "for the family health, and --family says other");
    profile_free(&profile);
}

static size_t samples_from(const struct family *first, const struct family *second)
{
    struct samples samples = {0};
    const struct family *families[] = {first, second};
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        struct results run = {.scheme = families[i]->scheme};
        results_set_fact(&run, FACT_CARD, "0011");
        samples_add(&samples, &run);
    }
    size_t count = samples.count;
    samples_free(&samples);
    return count;
}

static void results_of_two_families_never_merge(void)
{
    CU_ASSERT_EQUAL(samples_from(other, other), 1);
    CU_ASSERT_EQUAL(samples_from(other, family_default()), 2);
}

/* The scheme counts them apart from the cases, so the two can drift. */
static void a_conclusion_requires_every_case_of_its_suites(void)
{
    static const struct {
        const char *family;
        size_t optional;
    } rows[] = {{"health", 0}, {"smartcos", 1}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const struct family *family = family_find(rows[i].family, &(struct problem){""});
        const struct scheme *scheme = family->scheme;
        size_t cases = 0;
        for (const struct scheme_suite *suite = scheme->suites;
             suite < scheme->suites + scheme->suite_count; suite++) {
            struct string_list name = {0};
            struct selection selection = {0};
            string_list_add(&name, suite->name);
            if (suite->required)
                CU_ASSERT(selection_make(family, &name, &(struct string_list){0}, false, &selection,
                                         &(struct problem){""}));
            cases += selection.count;
            free(selection.cases);
            string_list_free(&name);
        }
        CU_ASSERT_EQUAL(coverage_of(&(struct results){.scheme = scheme}, NULL).required,
                        cases - rows[i].optional);
    }
}

int main(void)
{
    static const struct scheme scheme = {.family = "other"};
    const struct unit_test tests[] = {
        TEST(a_profile_chooses_its_family),
        TEST(a_profile_of_another_family_is_refused),
        TEST(a_conclusion_requires_every_case_of_its_suites),
        TEST(results_of_two_families_never_merge),
    };
    families_register();
    struct family copy = *family_default();
    copy.scheme = &scheme;
    family_register(&copy, copy.reference);
    other = family_find("other", &(struct problem){""});
    return run_unit_tests(tests, COUNT_OF(tests));
}
