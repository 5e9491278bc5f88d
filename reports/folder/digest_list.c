#include "digest_list.h"

#include "file_digest.h"
#include "files.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

enum { DIGEST_DIGITS = 64, NAME_AT = DIGEST_DIGITS + 2, LIST_LIMIT = 1 << 20 };

const char *digest_line_name(const char *line)
{
    if (strspn(line, "0123456789abcdef") != DIGEST_DIGITS ||
        strncmp(line + DIGEST_DIGITS, "  ", 2) != 0)
        return NULL;
    const char *name = line + NAME_AT;
    bool leads_out = path_is_absolute(name) || strstr(name, "../") || strstr(name, "..\\");
    return name[0] && !leads_out ? name : NULL;
}

/* A pipe or a device is none: reading it might never end. */
bool folder_has(const char *folder, const char *name)
{
    char *path = path_join(folder, name);
    bool has = path_is_file(path);
    free(path);
    return has;
}

static char *digest_in(const char *folder, const char *name)
{
    char *path = path_join(folder, name);
    char *digest = folder_has(folder, name) ? file_digest(path) : NULL;
    free(path);
    return digest;
}

enum file_state digest_line_check(const char *folder, const char *line)
{
    char *digest = digest_in(folder, line + NAME_AT);
    if (!digest)
        return folder_has(folder, line + NAME_AT) ? FILE_UNREADABLE : FILE_MISSING;
    bool same = strncmp(digest, line, DIGEST_DIGITS) == 0;
    free(digest);
    return same ? FILE_INTACT : FILE_CHANGED;
}

void digest_list_add(struct string_list *lines, const char *folder, const char *name)
{
    char *digest = digest_in(folder, name);
    if (digest)
        string_list_addf(lines, "%s  %s", digest, name);
    free(digest);
}

bool digest_list_exists(const char *folder)
{
    return folder_has(folder, DIGEST_LIST);
}

static bool parse_list(char *text, struct string_list *lines, struct problem *problem)
{
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        if (!digest_line_name(line))
            return problem_set(problem, _("'%.100s' is not a digest and a file of this folder"),
                               line);
        string_list_add(lines, line);
    }
    return lines->count > 0 || problem_set(problem, "%s", _("it is empty"));
}

bool digest_list_read(const char *folder, struct string_list *lines, struct problem *problem)
{
    char *path = path_join(folder, DIGEST_LIST);
    char *text = text_read_file(path, LIST_LIMIT, problem);
    bool read =
        text && (parse_list(text, lines, problem) || problem_prefix(problem, _("%s: "), path));
    free(text);
    free(path);
    return read;
}

static void print_list(FILE *out, const void *context)
{
    const struct string_list *lines = context;
    for (size_t i = 0; i < lines->count; i++)
        fprintf(out, "%s\n", lines->items[i]);
}

bool digest_list_write(const char *folder, const struct string_list *lines, struct problem *problem)
{
    char *path = path_join(folder, DIGEST_LIST);
    bool written = file_print(path, FILE_PUBLIC, print_list, lines, problem);
    free(path);
    return written;
}

void digest_list_remove(const char *folder)
{
    char *path = path_join(folder, DIGEST_LIST);
    file_remove(path);
    free(path);
}

void digest_list_from_evidence(const char *folder, const struct string_list *evidence,
                               struct string_list *lines)
{
    struct string_list written = {0};
    struct string_list own = {0};
    bool any_is_here = false;
    string_list_add_words(
        &written,
        VERBATIM("trace.log trace.pcapng pvalues.tsv summary.tsv gmt-pvalues.tsv gmt-summary.tsv"));
    for (size_t i = 0; i < evidence->count; i++) {
        const char *name = digest_line_name(evidence->items[i]);
        /* With no trace before it, a random.bin was the input of 'rhctest randomness'. */
        if (!name || !(string_list_has(&written, name) ||
                       (own.count > 0 && strcmp(name, "random.bin") == 0)))
            continue;
        string_list_add(&own, evidence->items[i]);
        any_is_here |= folder_has(folder, name);
    }
    if (any_is_here)
        string_list_add_all(lines, &own);
    string_list_free(&written);
    string_list_free(&own);
}
