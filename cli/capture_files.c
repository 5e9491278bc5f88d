#include "capture_files.h"

#include "file_digest.h"
#include "files.h"
#include "folder/digest_list.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static int compare_numbers(const char **a, const char **b)
{
    *a += strspn(*a, "0");
    *b += strspn(*b, "0");
    size_t length = strspn(*a, "0123456789");
    size_t other_length = strspn(*b, "0123456789");
    int order = length == other_length ? strncmp(*a, *b, length) : length < other_length ? -1 : 1;
    *a += length;
    *b += other_length;
    return order;
}

/* Numbers by their value, and letters in either case alike, as Windows shows a folder. */
static int compare_naturally(const void *first, const void *second)
{
    const char *a = *(char *const *)first;
    const char *b = *(char *const *)second;
    int order = 0;
    while (order == 0 && (*a || *b))
        order = isdigit((uint8_t)*a) && isdigit((uint8_t)*b)
                    ? compare_numbers(&a, &b)
                    : tolower((uint8_t)*a++) - tolower((uint8_t)*b++);
    return order ? order : strcmp(*(char *const *)first, *(char *const *)second);
}

static void sort_naturally(struct string_list *names)
{
    if (names->count > 1)
        qsort(names->items, names->count, sizeof *names->items, compare_naturally);
}

/* A * may stand at one end of the pattern. */
static bool matches(const char *name, const char *pattern)
{
    size_t length = strlen(pattern) - 1;
    if (pattern[0] == '*')
        return strlen(name) >= length && strcasecmp(name + strlen(name) - length, pattern + 1) == 0;
    return (pattern[length] == '*' ? strncasecmp(name, pattern, length)
                                   : strcasecmp(name, pattern)) == 0;
}

static bool matches_any(const char *name, const char *const *patterns)
{
    while (*patterns && !matches(name, *patterns))
        patterns++;
    return *patterns;
}

static bool is_hidden(const char *name)
{
    return matches_any(name, (const char *const[]){".*", "~$*", "Thumbs.db", "desktop.ini", NULL});
}

/* The trace of a run is no capture beside the run's random.bin. */
static bool is_paperwork(const char *folder, const char *name)
{
    static const char *const patterns[] = {
        "README*",      "说明*", "*说明.txt",    "*.md",         "*.pdf", "*.doc",
        "*.docx",       "*~",    "*SUMS",        "*.sha256",     "*.md5", "*.html",
        "results.json", "*.xml", "*pvalues.tsv", "*summary.tsv", NULL};
    return matches_any(name, patterns) ||
           (matches(name, "trace.*") && folder_has(folder, "results.json"));
}

static bool add_file(struct capture_files *files, const char *path, struct problem *problem)
{
    bool is_input = strcmp(path, "-") == 0;
    char *digest = !is_input && path_is_file(path) ? file_digest(path) : NULL;
    if (!is_input && !digest && (path_is_file(path) || !path_exists(path))) {
        FILE *file = stream_open(path, STREAM_READ); /* for the reason */
        if (!file)
            return problem_set(problem, _("cannot open %s: %s"), path, last_error_reason());
        fclose(file);
    }
    for (const struct capture_file *other = files->items;
         digest && other < files->items + files->count; other++) {
        if (other->digest && strcmp(other->digest, digest) == 0 &&
            path_is_same(other->path, path)) {
            string_list_add(&files->repeated, path);
            free(digest);
            return true;
        }
    }
    files->items = memory_resize(files->items, files->count + 1, sizeof *files->items);
    files->items[files->count++] = (struct capture_file){string_copy(path), digest};
    return true;
}

static bool add_folder(struct capture_files *files, const char *folder, struct problem *problem)
{
    struct string_list names = folder_list(folder);
    size_t found = 0;
    bool added = true;
    sort_naturally(&names);
    for (size_t i = 0; added && i < names.count; i++) {
        if (is_hidden(names.items[i]))
            continue;
        char *path = path_under(folder, names.items[i]);
        if ((path_exists(path) && !path_is_file(path)) || is_paperwork(folder, names.items[i])) {
            string_list_add(&files->passed_over, path);
        } else {
            added = add_file(files, path, problem);
            found++;
        }
        free(path);
    }
    string_list_free(&names);
    return added && (found > 0 || problem_set(problem,
                                              _("the folder %s holds no capture, or cannot be "
                                                "read; subfolders are not searched"),
                                              folder));
}

bool capture_files_find(const struct string_list *arguments, struct capture_files *files,
                        struct problem *problem)
{
    if (arguments->count == 0 || (arguments->count > 1 && string_list_has(arguments, "-")))
        return problem_set(problem,
                           _("give the files or folders to judge, or - alone for standard input"));
    struct string_list sorted = {0};
    bool found = true;
    string_list_add_all(&sorted, arguments);
    sort_naturally(&sorted);
    for (size_t i = 0; found && i < sorted.count; i++)
        found = strcmp(sorted.items[i], "-") != 0 && path_is_folder(sorted.items[i])
                    ? add_folder(files, sorted.items[i], problem)
                    : add_file(files, sorted.items[i], problem);
    string_list_free(&sorted);
    return found;
}

void capture_files_free(struct capture_files *files)
{
    for (size_t i = 0; i < files->count; i++) {
        free(files->items[i].path);
        free(files->items[i].digest);
    }
    free(files->items);
    string_list_free(&files->passed_over);
    string_list_free(&files->repeated);
}
