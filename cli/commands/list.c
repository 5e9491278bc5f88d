#include "os/tty.h"
#include "selection.h"
#include "shared_options.h"

#include <stdlib.h>

struct list_options {
    bool markdown;
    bool faults;
    bool variants;
};

static void print_line(const struct selected_case *selected)
{
    const struct test_case *test = selected->test;
    say(stdout, "%-12s %-12s ", test->id, selected->clause->suite);
    say(stdout, test->harm == HARMLESS ? "%s\n" : _("%s (destructive)\n"), test_title(test));
}

static void print_table_row(const struct selected_case *selected, bool starts_clause)
{
    const struct test_case *test = selected->test;
    if (starts_clause)
        say(stdout, "\n## %s %s\n\n%s\n|---|---|---|---|\n", selected->clause->id,
            _(selected->clause->title), _("| Id | Case | 用例 | Requirement |"));
    say(stdout, "| `%s` | %s%s | %s | %s |\n", test->id, test->title,
        test->harm == HARMLESS ? "" : _(" (**destructive**)"), test->title_zh,
        _(test->requirement));
}

static void print_cases(const struct family *family, const struct selection *selection,
                        bool markdown)
{
    const struct selected_case *cases = selection->cases;
    if (markdown)
        say(stdout,
            _("# The cases of %s\n\nMade by `rhctest list --markdown`, for `--family %s`; edit the "
              "records in `suites/`, and not this page.\n"),
            _(family->scheme->standard), family->scheme->family);
    for (size_t i = 0; i < selection->count; i++) {
        if (markdown)
            print_table_row(&cases[i], i == 0 || cases[i].clause != cases[i - 1].clause);
        else
            print_line(&cases[i]);
    }
}

static void print_faults(const struct reference_card *reference, const struct selection *selection,
                         bool with_those_by_rule)
{
    size_t left_out = 0;
    for (size_t i = 0; i < reference->fault_count(); i++) {
        struct named_fault fault = reference->fault_at(i);
        if (!selection_has_any(selection, fault.cases))
            continue;
        if (fault.by_rule && !with_those_by_rule)
            left_out++;
        else
            say(stdout, _("%-50s %s. Caught by %s\n"), fault.name, _(fault.description),
                fault.cases);
    }
    if (left_out > 0 && stream_is_tty(stdout))
        say(stdout,
            _("%zu more are made by rule. A selector shows them, as in 'rhctest list --faults "
              "model'.\n"),
            left_out);
}

static void print_variants(const struct reference_card *reference)
{
    for (size_t i = 0; i < reference->variant_count(); i++) {
        struct named_variant variant = reference->variant_at(i);
        say(stdout, "%-27s %s\n", variant.name, _(variant.description));
    }
}

static int list(const struct family *family, const struct string_list *selectors,
                const struct string_list *excluded, const struct list_options *options)
{
    struct selection selection;
    struct problem problem;
    if (!selection_make(family, selectors, excluded, true, &selection, &problem))
        return complain(&problem, EXIT_BAD_INPUT);
    if (options->faults)
        print_faults(family->reference, &selection, selectors->count > 0);
    if (options->variants)
        print_variants(family->reference);
    if (!options->faults && !options->variants)
        print_cases(family, &selection, options->markdown);
    free(selection.cases);
    return EXIT_PASSED;
}

/* With nothing to narrow them, the tables are the manual's page, which has every family. */
static int list_unnamed_family(const struct string_list *selectors,
                               const struct string_list *excluded,
                               const struct list_options *options)
{
    int status = list(family_default(), selectors, excluded, options);
    bool is_page = options->markdown && !options->faults && !options->variants &&
                   !selectors->count && !excluded->count;
    for (size_t i = 1; is_page && status == EXIT_PASSED && family_at(i); i++) {
        say(stdout, "\n");
        status = list(family_at(i), selectors, excluded, options);
    }
    return status;
}

int list_main(int argc, char **argv)
{
    struct string_list selectors = {0};
    struct string_list excluded = {0};
    struct list_options options = {0};
    const struct family *family = NULL;
    const struct option_spec specs[] = {
        FAMILY_OPTION(family),
        {"exclude", "SELECTOR", _("leave these cases out; may be repeated"), .list = &excluded},
        {"markdown", NULL, _("as tables, with each requirement"), .flag = &options.markdown},
        {"faults", NULL, _("show instead the faults that these cases must catch"),
         .flag = &options.faults},
        {"variants", NULL, _("show instead the reference card's legal variants"),
         .flag = &options.variants},
    };
    const struct usage usage = {"[SELECTOR...] [OPTION...]",
                                _("Shows the cases, one a line: id, suite and title."), specs,
                                COUNT_OF(specs), &selectors};
    int status = EXIT_PASSED;
    if (options_parse(&usage, argc, argv, &status))
        status = family ? list(family, &selectors, &excluded, &options)
                        : list_unnamed_family(&selectors, &excluded, &options);
    string_list_free(&selectors);
    string_list_free(&excluded);
    return status;
}
