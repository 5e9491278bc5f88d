#include "comparison.h"
#include "options.h"
#include "results_json.h"

enum { DEFAULT_TOLERANCE = 25 };

int diff_main(int argc, char **argv)
{
    struct string_list files = {0};
    uint64_t tolerance = DEFAULT_TOLERANCE;
    bool fail_slower = false;
    const struct option_spec specs[] = {
        {"tolerance", "PERCENT", _("by which a case's card time may grow (25)"),
         .number = &tolerance, 0, 100000},
        {"fail-slower", NULL, _("take a slower case for a regression"), .flag = &fail_slower},
    };
    const struct usage usage = {
        "OLD NEW [OPTION...]",
        _("Compares two runs, each a results.json or its folder. Exits with 1 on a regression."),
        specs, COUNT_OF(specs), &files};
    struct results old = {0};
    struct results new = {0};
    struct problem problem;
    int status = EXIT_PASSED;
    if (options_parse(&usage, argc, argv, &status)) {
        bool ready =
            (files.count == 2 ||
             problem_set(&problem,
                         _("give two different runs to compare: the old, then the new"))) &&
            results_json_read(files.items[0], &old, &problem) &&
            results_json_read(files.items[1], &new, &problem) &&
            results_are_of(scheme_of(&old), &new, files.items[1], &problem);
        struct comparison found = ready ? print_comparison(stdout, &old, &new, (unsigned)tolerance)
                                        : (struct comparison){0};
        if (!ready)
            status = complain(&problem, EXIT_BAD_INPUT);
        else if (found.regressions || (fail_slower && found.slower))
            status = EXIT_FAILED;
    }
    results_free(&old);
    results_free(&new);
    string_list_free(&files);
    return status;
}
