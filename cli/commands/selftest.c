#include "selftest/selftest.h"

#include "console.h"
#include "files.h"
#include "folder/report_files.h"
#include "shared_options.h"

#include <stdlib.h>

static void on_progress(void *console, size_t done, size_t total, const char *name)
{
    console_progress(console, "[%zu/%zu] %s", done, total, name);
}

static int prove(const struct family *family, const struct string_list *selectors,
                 const char *folder)
{
    struct console console = console_open(stdout, false);
    struct selection selection = {0};
    struct results results = {0};
    struct problem problem;
    if (!family->keys->software->is_available(&problem) ||
        !selection_make(family, selectors, &(struct string_list){0}, true, &selection, &problem) ||
        !folder_create(folder, &problem)) {
        free(selection.cases);
        return complain(&problem, EXIT_BAD_INPUT);
    }
    selftest_run(
        &(struct selftest_order){family, &selection, selectors->count == 0, on_progress, &console},
        &results);
    int status = write_selftest_files(&results, folder) ? EXIT_PASSED : EXIT_INCOMPLETE;
    console_selftest(&console, &results);
    say(stdout, _("The reports are in %s\n"), folder);
    if (results_totals(&results).verdicts[VERDICT_FAIL])
        status = EXIT_FAILED;
    results_free(&results);
    free(selection.cases);
    return status;
}

int selftest_main(int argc, char **argv)
{
    const char *folder = "rhctest-selftest";
    struct string_list selectors = {0};
    const struct family *family = family_default();
    const struct option_spec specs[] = {
        FAMILY_OPTION(family),
        {"out", "DIR", _("where the reports go (rhctest-selftest)"), .text = &folder}};
    const struct usage usage = {"[SELECTOR...] [OPTION...]",
                                _("Runs the cases on the reference card with each fault and each "
                                  "variant. With selectors, it proves those cases only."),
                                specs, COUNT_OF(specs), &selectors};
    int status = EXIT_PASSED;
    if (options_parse(&usage, argc, argv, &status))
        status = prove(family, &selectors, folder);
    string_list_free(&selectors);
    return status;
}
