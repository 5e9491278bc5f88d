#include "verification.h"

#include "digest_list.h"
#include "exit_status.h"
#include "files.h"
#include "json_values.h"
#include "results_json.h"
#include "say.h"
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
    char *line = string_format(_("%s: %s"), name, state);
    char *printable = text_printable(line);
    say(stdout, "%s\n", printable);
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
        [FILE_INTACT] = _("OK"),
        [FILE_CHANGED] = _("CHANGED"),
        [FILE_MISSING] = _("MISSING"),
        [FILE_UNREADABLE] = _("UNREADABLE"),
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
            tell(check, name, _("not checked, as it has no digest"));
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
        check->gap = _("results.json has no digest: the list is cut short, or the file is left "
                       "from another run.");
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
        check->gap = _("The run did not finish, so its files have no digests yet.");
    else if (states_conclusion(check->folder))
        tell_damage(check, DIGEST_LIST, _("MISSING"));
    else
        check->gap = _("An earlier release wrote this folder, and kept no digest of the "
                       "reports. results.json agrees with its own totals; no more can be said.");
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
        say(stdout, _("\nFiles that are not as they were written: %zu.\n"), check.damaged);
    else
        say(stdout, "\n%s\n",
            check.gap ? check.gap : _("Every file that has a digest is as it was written."));
    say(stdout, "%s\n",
        _("This finds accidents, and not a forger: whoever can change a file can change its "
          "digest too."));
    string_list_free(&check.lines);
    string_list_free(&check.names);
    if (check.damaged)
        return EXIT_FAILED;
    return check.gap ? EXIT_INCOMPLETE : EXIT_PASSED;
}
