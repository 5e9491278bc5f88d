#include "folder/digest_list.h"
#include "folder/verification.h"
#include "language.h"
#include "options.h"

static bool check_input(const struct string_list *folders, struct problem *problem)
{
    if (folders->count != 1)
        return problem_set(problem, "%s",
                           words("give one folder to verify", "请给出一个要校验的文件夹"));
    const char *folder = folders->items[0];
    return digest_list_exists(folder) || folder_has(folder, "results.json") ||
           problem_set(problem,
                       words("%s is no folder with a " DIGEST_LIST " or a results.json; give the "
                             "--out of a run",
                             "%s 不是含有 " DIGEST_LIST " 或 results.json 的文件夹；"
                             "请给出某次运行的 --out 文件夹"),
                       folder);
}

int verify_main(int argc, char **argv)
{
    struct string_list folders = {0};
    const struct option_spec specs[] = {LANGUAGE_OPTION};
    const struct usage usage = {"DIR [OPTION...]",
                                "Checks an output folder's files against their digests. This finds "
                                "accidents, and not a forger.",
                                specs, COUNT_OF(specs), &folders};
    struct problem problem;
    int status = EXIT_PASSED;
    if (options_parse(&usage, argc, argv, &status))
        status = check_input(&folders, &problem) ? verify_folder(folders.items[0])
                                                 : complain(&problem, EXIT_BAD_INPUT);
    string_list_free(&folders);
    return status;
}
