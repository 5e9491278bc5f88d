#include "health_card.h"
#include "options.h"
#include "selection.h"

#include <stdlib.h>

static void print_line(const struct selected_case *selected)
{
    const struct test_case *test = selected->test;
    printf("%-12s %-12s %s%s\n", test->id, selected->clause->suite, test->title,
           test->harm == HARMLESS ? "" : " (destructive)");
}

static void print_table_row(const struct selected_case *selected, bool starts_clause)
{
    const struct test_case *test = selected->test;
    if (starts_clause)
        printf("\n## %s %s\n\n| Id | Case | 用例 | Requirement |\n|---|---|---|---|\n",
               selected->clause->id, selected->clause->title);
    printf("| `%s` | %s%s | %s | %s |\n", test->id, test->title,
           test->harm == HARMLESS ? "" : " (**destructive**)", test->title_zh, test->requirement);
}

static int list_cases(const struct string_list *selectors, const struct string_list *excluded,
                      bool markdown)
{
    struct selection selection;
    struct problem problem;
    if (!selection_make(&health_card, selectors, excluded, true, &selection, &problem))
        return complain(&problem, EXIT_BAD_INPUT);
    if (markdown)
        puts("# The cases\n\nMade by `rhctest list --markdown`; edit the records in `suites/`, and "
             "not this page.");
    for (size_t i = 0; i < selection.count; i++) {
        if (markdown)
            print_table_row(&selection.cases[i],
                            i == 0 || selection.cases[i].clause != selection.cases[i - 1].clause);
        else
            print_line(&selection.cases[i]);
    }
    free(selection.cases);
    return EXIT_PASSED;
}

int list_main(int argc, char **argv)
{
    struct string_list selectors = {0};
    struct string_list excluded = {0};
    bool markdown = false;
    const struct option_spec specs[] = {
        {"exclude", "SELECTOR", "leave these cases out; may be repeated", .list = &excluded},
        {"markdown", NULL, "as tables, with each requirement", .flag = &markdown},
    };
    const struct usage usage = {"[SELECTOR...] [OPTION...]",
                                "Shows the cases, one a line: id, suite and title.", specs,
                                COUNT_OF(specs), &selectors};
    int status = EXIT_PASSED;
    if (options_parse(&usage, argc, argv, &status))
        status = list_cases(&selectors, &excluded, markdown);
    string_list_free(&selectors);
    string_list_free(&excluded);
    return status;
}
