#include "files.h"

#include "os/tty.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

uint8_t *file_read(const char *path, size_t limit, size_t *length, struct problem *problem)
{
    FILE *file = stream_open(path, STREAM_READ);
    if (!file) {
        problem_set(problem, _("cannot open %s: %s"), path, last_error_reason());
        return NULL;
    }
    setvbuf(file, NULL, _IONBF, 0); /* no copy of a key stays in a buffer */
    uint8_t *bytes = memory_new(limit + 1);
    *length = fread(bytes, 1, limit + 1, file);
    bool whole = !ferror(file) && *length <= limit;
    if (ferror(file))
        problem_set(problem, _("cannot read %s: %s"), path, last_error_reason());
    else if (!whole)
        problem_set(problem, _("%s is over the limit of %zu bytes; is it the right file?"), path,
                    limit);
    fclose(file);
    if (whole)
        return bytes;
    bytes_wipe(bytes, *length);
    free(bytes);
    return NULL;
}

static bool file_is_new(const char *path, struct problem *problem)
{
    return !path_exists(path) ||
           problem_set(problem, _("%s is there already; move it away, or give another name"), path);
}

static bool write_through(const char *path, enum file_care care,
                          void (*print)(FILE *out, const void *context), const void *context)
{
    FILE *file = stream_open(path, care == FILE_PRIVATE ? STREAM_WRITE_PRIVATE : STREAM_WRITE);
    if (!file)
        return false;
    print(file, context);
    bool written =
        fflush(file) == 0 && !ferror(file) && (care != FILE_PRIVATE || stream_sync(file));
    return fclose(file) == 0 && written;
}

bool file_print(const char *path, enum file_care care,
                void (*print)(FILE *out, const void *context), const void *context,
                struct problem *problem)
{
    char *draft = string_format("%s.part", path);
    bool replaced = write_through(draft, care, print, context) && file_rename(draft, path);
    if (!replaced) {
        problem_set(problem, _("cannot write %s: %s"), path, last_error_reason());
        file_remove(draft);
    }
    free(draft);
    return replaced;
}

struct content {
    const void *bytes;
    size_t length;
};

static void print_content(FILE *out, const void *context)
{
    const struct content *content = context;
    fwrite(content->bytes, 1, content->length, out);
}

bool file_replace(const char *path, const void *bytes, size_t length, struct problem *problem)
{
    return file_print(path, FILE_PUBLIC, print_content, &(struct content){bytes, length}, problem);
}

bool folder_create(const char *path, struct problem *problem)
{
    char *partial = string_format("%s/", path);
    bool made = path[0] != '\0';
    errno = ENOENT;
    for (char *end = strpbrk(partial + path_root_length(partial), path_separators); end && made;
         end = strpbrk(end + 1, path_separators)) {
        char separator = *end;
        *end = '\0';
        made = folder_make(partial);
        *end = separator;
    }
    if (!made)
        problem_set(problem, _("cannot make the folder '%s': %s"), path, last_error_reason());
    free(partial);
    return made;
}

bool folder_claim(const char *path, struct problem *problem)
{
    if (!folder_create(path, problem))
        return false;
    return folder_lock(path) ||
           problem_set(
               problem,
               _("another run is writing to %s; give this one a folder of its own with --out"),
               path);
}

bool path_is_absolute(const char *path)
{
    return path_root_length(path) > 0;
}

const char *path_name(const char *path)
{
    const char *name = path + path_root_length(path);
    for (const char *end = strpbrk(name, path_separators); end;
         end = strpbrk(name, path_separators))
        name = end + 1;
    return name;
}

char *path_under(const char *folder, const char *name)
{
    bool is_ended = folder[0] && strchr(path_separators, folder[strlen(folder) - 1]);
    return string_format("%s%s%s", folder, is_ended ? "" : "/", name);
}

char *path_join(const char *folder, const char *name)
{
    return path_is_absolute(name) || strcmp(folder, ".") == 0 ? string_copy(name)
                                                              : path_under(folder, name);
}

char *path_folder(const char *path)
{
    size_t length = (size_t)(path_name(path) - path);
    if (length == 0)
        return string_copy(".");
    return string_format("%.*s", (int)(length - (length > path_root_length(path))), path);
}

/* A file is UTF-8 wherever it is sent, but for a terminal, where people read it. */
static void print_to_standard_output(void (*print)(FILE *out, const void *context),
                                     const void *context)
{
    struct string_stream shown;
    if (!stream_is_tty(stdout)) {
        print(stdout, context);
        return;
    }
    print(string_stream_open(&shown), context);
    char *text = string_stream_close(&shown);
    standard_stream_put(stdout, text);
    free(text);
}

bool file_print_new(const char *path, enum file_care care,
                    void (*print)(FILE *out, const void *context), const void *context,
                    struct problem *problem)
{
    if (strcmp(path, "-") != 0)
        return file_is_new(path, problem) && file_print(path, care, print, context, problem);
    print_to_standard_output(print, context);
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           problem_set(problem, _("cannot write all of the output"));
}
