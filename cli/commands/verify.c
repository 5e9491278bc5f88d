#include "folder/digest_list.h"
#include "folder/verification.h"
#include "options.h"

static bool check_input(const struct string_list *folders, struct problem *problem)
{
    if (folders->count != 1)
        return problem_set(problem, "%s", _("give one folder to verify"));
    const char *folder = folders->items[0];
    return digest_list_exists(folder) || folder_has(folder, "results.json") ||
           problem_set(problem,
                       _("%s is no folder with a SHA256SUMS or a results.json; give the "
                         "--out of a run"),
                       folder);
}

int verify_main(int argc, char **argv)
{
    struct string_list folders = {0};
    const struct usage usage = {
        "DIR [OPTION...]",
        _("Checks an output folder's files against their digests. This finds "
          "accidents, and not a forger."),
        NULL, 0, &folders};
    struct problem problem;
    int status = EXIT_PASSED;
    if (options_parse(&usage, argc, argv, &status))
        status = check_input(&folders, &problem) ? verify_folder(folders.items[0])
                                                 : complain(&problem, EXIT_BAD_INPUT);
    string_list_free(&folders);
    return status;
}
