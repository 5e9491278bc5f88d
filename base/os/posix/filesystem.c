#include "os/filesystem.h"

#include "os/encoding.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static int open_path(const char *path, int flags, mode_t permissions)
{
    char *native = text_to_system(path);
    int descriptor = open(native, flags | O_CLOEXEC, permissions);
    free(native);
    return descriptor;
}

static bool look_at(const char *path, struct stat *status)
{
    char *native = text_to_system(path);
    bool found = stat(native, status) == 0;
    free(native);
    return found;
}

FILE *stream_open(const char *path, enum stream_mode mode)
{
    static const struct {
        int flags;
        mode_t permissions;
        const char *letters;
    } modes[] = {
        [STREAM_READ] = {O_RDONLY, 0, "rb"},
        [STREAM_UPDATE] = {O_RDWR, 0, "r+b"},
        [STREAM_WRITE] = {O_WRONLY | O_CREAT | O_TRUNC, 0666, "wb"},
        [STREAM_WRITE_PRIVATE] = {O_WRONLY | O_CREAT | O_TRUNC, 0600, "wb"},
        [STREAM_APPEND] = {O_WRONLY | O_CREAT | O_APPEND, 0666, "ab"},
    };
    int descriptor = open_path(path, modes[mode].flags, modes[mode].permissions);
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, modes[mode].letters);
    if (descriptor >= 0 && !stream)
        close(descriptor);
    return stream;
}

FILE *stream_open_temporary(void)
{
    return tmpfile();
}

bool stream_sync(FILE *stream)
{
    return fflush(stream) == 0 && fsync(fileno(stream)) == 0;
}

bool stream_truncate(FILE *stream, uint64_t length)
{
    return fseeko(stream, (off_t)length, SEEK_SET) == 0 &&
           ftruncate(fileno(stream), (off_t)length) == 0;
}

bool stream_is_file(FILE *stream)
{
    struct stat status;
    return fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode);
}

bool path_exists(const char *path)
{
    struct stat status;
    return look_at(path, &status);
}

bool path_is_file(const char *path)
{
    struct stat status;
    return look_at(path, &status) && S_ISREG(status.st_mode);
}

bool path_is_folder(const char *path)
{
    struct stat status;
    return look_at(path, &status) && S_ISDIR(status.st_mode);
}

const char path_separators[] = "/";

size_t path_root_length(const char *path)
{
    return strspn(path, path_separators);
}

bool path_is_same(const char *a, const char *b)
{
    struct stat one;
    struct stat other;
    return look_at(a, &one) && look_at(b, &other) && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

uint64_t file_size(const char *path)
{
    struct stat status;
    return look_at(path, &status) ? (uint64_t)status.st_size : 0;
}

bool file_truncate(const char *path, uint64_t length)
{
    char *native = text_to_system(path);
    bool cut = truncate(native, (off_t)length) == 0;
    free(native);
    return cut;
}

bool file_remove(const char *path)
{
    char *native = text_to_system(path);
    bool removed = remove(native) == 0;
    free(native);
    return removed;
}

bool file_rename(const char *from, const char *to)
{
    char *native_from = text_to_system(from);
    char *native_to = text_to_system(to);
    bool renamed = rename(native_from, native_to) == 0;
    free(native_from);
    free(native_to);
    return renamed;
}

bool folder_make(const char *path)
{
    struct stat status;
    if (look_at(path, &status)) {
        errno = ENOTDIR;
        return S_ISDIR(status.st_mode);
    }
    char *native = text_to_system(path);
    bool made = mkdir(native, 0777) == 0 || errno == EEXIST;
    free(native);
    return made;
}

/* The lock lasts as long as the descriptor, which stays open. */
bool folder_lock(const char *path)
{
    int folder = open_path(path, O_RDONLY, 0);
    if (folder < 0 || flock(folder, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
        return true;
    close(folder);
    return false;
}

struct string_list folder_list(const char *path)
{
    struct string_list names = {0};
    struct dirent **entries = NULL;
    char *native = text_to_system(path);
    int count = scandir(native, &entries, NULL, alphasort);
    free(native);
    for (int i = 0; i < count; i++) {
        char *name = text_from_system(entries[i]->d_name);
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            string_list_add(&names, name);
        free(name);
        free(entries[i]);
    }
    free(entries);
    return names;
}
