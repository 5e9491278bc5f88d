#include "files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

uint8_t *file_read(const char *path, size_t limit, size_t *length, struct problem *problem)
{
    FILE *file = fopen(path, "rb");
    if (!file) {
        problem_set(problem, "cannot open %s: %s", path, strerror(errno));
        return NULL;
    }
    setvbuf(file, NULL, _IONBF, 0); /* no copy of a key stays in a buffer */
    uint8_t *bytes = memory_new(limit + 1);
    *length = fread(bytes, 1, limit + 1, file);
    bool whole = !ferror(file) && *length <= limit;
    if (ferror(file))
        problem_set(problem, "cannot read %s: %s", path, strerror(errno));
    else if (!whole)
        problem_set(problem, "%s is over the limit of %zu bytes; is it the right file?", path,
                    limit);
    fclose(file);
    if (whole)
        return bytes;
    bytes_wipe(bytes, *length);
    free(bytes);
    return NULL;
}

uint64_t file_size(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? (uint64_t)status.st_size : 0;
}

bool path_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool path_is_same(const char *a, const char *b)
{
    struct stat one;
    struct stat other;
    return stat(a, &one) == 0 && stat(b, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

static bool file_is_new(const char *path, struct problem *problem)
{
    return access(path, F_OK) != 0 ||
           problem_set(problem, "%s is there already; move it away, or give another name", path);
}

static bool write_through(const char *path, enum file_care care,
                          void (*print)(FILE *out, const void *context), const void *context)
{
    int descriptor =
        open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, care == FILE_PRIVATE ? 0600 : 0666);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    if (!file)
        return false;
    print(file, context);
    bool written =
        fflush(file) == 0 && !ferror(file) && (care != FILE_PRIVATE || fsync(descriptor) == 0);
    return fclose(file) == 0 && written;
}

bool file_print(const char *path, enum file_care care,
                void (*print)(FILE *out, const void *context), const void *context,
                struct problem *problem)
{
    char *draft = string_format("%s.part", path);
    bool replaced = write_through(draft, care, print, context) && rename(draft, path) == 0;
    if (!replaced) {
        problem_set(problem, "cannot write %s: %s", path, strerror(errno));
        remove(draft);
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

static bool make_folder(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return mkdir(path, 0777) == 0 || errno == EEXIST;
    errno = ENOTDIR;
    return S_ISDIR(status.st_mode);
}

bool folder_create(const char *path, struct problem *problem)
{
    char *partial = string_format("%s/", path);
    bool made = path[0] != '\0';
    errno = ENOENT;
    for (char *slash = strchr(partial + 1, '/'); slash && made; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        made = make_folder(partial);
        *slash = '/';
    }
    if (!made)
        problem_set(problem, "cannot make the folder '%s': %s", path, strerror(errno));
    free(partial);
    return made;
}

bool folder_claim(const char *path, struct problem *problem)
{
    if (!folder_create(path, problem))
        return false;
    /* The lock lasts as long as the descriptor, which stays open. Some file systems have no locks.
     */
    int folder = open(path, O_RDONLY | O_CLOEXEC);
    if (folder < 0 || flock(folder, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
        return true;
    close(folder);
    return problem_set(problem,
                       "another run is writing to %s; give this one a folder of its own with --out",
                       path);
}

char *path_join(const char *folder, const char *name)
{
    if (name[0] == '/' || strcmp(folder, ".") == 0)
        return string_copy(name);
    size_t length = strlen(folder);
    return string_format("%s%s%s", folder, length && folder[length - 1] == '/' ? "" : "/", name);
}

char *path_folder(const char *path)
{
    const char *slash = strrchr(path, '/');
    if (!slash)
        return string_copy(".");
    return string_format("%.*s", slash == path ? 1 : (int)(slash - path), path);
}

bool file_print_new(const char *path, enum file_care care,
                    void (*print)(FILE *out, const void *context), const void *context,
                    struct problem *problem)
{
    if (strcmp(path, "-") != 0)
        return file_is_new(path, problem) && file_print(path, care, print, context, problem);
    print(stdout, context);
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           problem_set(problem, "cannot write all of the output");
}
