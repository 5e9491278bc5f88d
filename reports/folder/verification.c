#include "verification.h"

#include "digest_list.h"
#include "exit_status.h"
#include "files.h"
#include "json_values.h"
#include "language.h"
#include "results_json.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

struct check {
    const char *folder;
    struct string_list lines;
    struct string_list names; /* of the files that were spoken of */
    size_t damaged;
    const char *gap; /* why not all could be checked */
};

static void tell(struct check *check, const char *name, const char *state)
{
    char *line = string_format(words("%s: %s", "%s：%s"), name, state);
    char *printable = text_printable(line);
    puts(printable);
    string_list_add(&check->names, name);
    free(printable);
    free(line);
}

static void tell_damage(struct check *check, const char *name, const char *state)
{
    tell(check, name, state);
    check->damaged++;
}

static void check_lines(struct check *check)
{
    const char *states[] = {
        [FILE_INTACT] = words("OK", "完好"),
        [FILE_CHANGED] = words("CHANGED", "已被改动"),
        [FILE_MISSING] = words("MISSING", "缺失"),
        [FILE_UNREADABLE] = words("UNREADABLE", "无法读取"),
    };
    for (size_t i = 0; i < check->lines.count; i++) {
        enum file_state state = digest_line_check(check->folder, check->lines.items[i]);
        tell(check, digest_line_name(check->lines.items[i]), states[state]);
        check->damaged += state != FILE_INTACT;
    }
}

static void name_the_rest(struct check *check)
{
    struct string_list names = folder_list(check->folder);
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (name[0] != '.' && strcmp(name, DIGEST_LIST) != 0 && folder_has(check->folder, name) &&
            !string_list_has(&check->names, name))
            tell(check, name, words("not checked, as it has no digest", "没有摘要，未校验"));
    }
    string_list_free(&names);
}

static void take_list(struct check *check)
{
    struct problem problem;
    bool has_results = false;
    if (!digest_list_read(check->folder, &check->lines, &problem))
        tell_damage(check, DIGEST_LIST, problem.text);
    for (size_t i = 0; i < check->lines.count; i++)
        has_results |= strcmp(digest_line_name(check->lines.items[i]), "results.json") == 0;
    if (!has_results && folder_has(check->folder, "results.json"))
        check->gap = words("results.json has no digest: the list is cut short, or the file is left "
                           "from another run.",
                           "results.json 没有摘要：摘要清单不完整，或该文件是其他运行留下的。");
}

/* Each release that writes a conclusion writes the list too. */
static bool states_conclusion(const char *folder)
{
    struct problem problem;
    char *path = path_join(folder, "results.json");
    char *text = text_read_file(path, RESULTS_FILE_LIMIT, &problem);
    json_t *root = text ? json_parse(text, &problem) : NULL;
    bool states = json_object_get(root, "conclusion") != NULL;
    json_decref(root);
    free(text);
    free(path);
    return states;
}

static void take_evidence(struct check *check)
{
    struct results results;
    struct problem problem;
    if (!results_json_read(check->folder, &results, &problem)) {
        tell_damage(check, "results.json", problem.text);
        return;
    }
    digest_list_from_evidence(check->folder, &results.evidence, &check->lines);
    if (!results.finished)
        check->gap = words("The run did not finish, so its files have no digests yet.",
                           "该次运行未正常结束，其文件尚无摘要。");
    else if (states_conclusion(check->folder))
        tell_damage(check, DIGEST_LIST, words("MISSING", "缺失"));
    else
        check->gap = words("An earlier release wrote this folder, and kept no digest of the "
                           "reports. results.json agrees with its own totals; no more can be said.",
                           "该文件夹由较早的版本写出，其中没有报告文件的摘要。"
                           "只能确认 results.json 与其自身的合计一致。");
    results_free(&results);
}

int verify_folder(const char *folder)
{
    struct check check = {.folder = folder};
    if (digest_list_exists(folder))
        take_list(&check);
    else
        take_evidence(&check);
    check_lines(&check);
    name_the_rest(&check);
    if (check.damaged)
        printf(words("\nFiles that are not as they were written: %zu.\n",
                     "\n与写出时不一致的文件：%zu 个。\n"),
               check.damaged);
    else
        printf("\n%s\n", check.gap ? check.gap
                                   : words("Every file that has a digest is as it was written.",
                                           "有摘要的文件均与写出时一致。"));
    puts(words("This finds accidents, and not a forger: whoever can change a file can change its "
               "digest too.",
               "此校验只能发现意外损坏，不能发现伪造：能改动文件的人也能改动其摘要。"));
    string_list_free(&check.lines);
    string_list_free(&check.names);
    if (check.damaged)
        return EXIT_FAILED;
    return check.gap ? EXIT_INCOMPLETE : EXIT_PASSED;
}
