/* The paths of filesystem.h. */
#include "os/filesystem.h"

#include "streams.h"
#include "system_errors.h"
#include "wide.h"

#include <errno.h>
#include <stdlib.h>

struct file_facts {
    bool exists;
    bool is_on_disk;
    BY_HANDLE_FILE_INFORMATION about;
};

static struct file_facts look_at(const char *path)
{
    struct file_facts facts = {0};
    wchar_t *wide = path_to_wide(path);
    HANDLE file = CreateFileW(wide, FILE_READ_ATTRIBUTES, SHARE_ALL, NULL, OPEN_EXISTING,
                              FILE_FLAG_BACKUP_SEMANTICS, NULL);
    facts.exists = worked(file != INVALID_HANDLE_VALUE);
    free(wide);
    if (facts.exists) {
        facts.is_on_disk =
            GetFileType(file) == FILE_TYPE_DISK && GetFileInformationByHandle(file, &facts.about);
        CloseHandle(file);
    }
    return facts;
}

static bool is_folder(struct file_facts facts)
{
    return facts.is_on_disk && (facts.about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY);
}

bool path_exists(const char *path)
{
    return look_at(path).exists;
}

bool path_is_file(const char *path)
{
    struct file_facts facts = look_at(path);
    return facts.is_on_disk && !is_folder(facts);
}

bool path_is_folder(const char *path)
{
    return is_folder(look_at(path));
}

const char path_separators[] = "/\\";

size_t path_root_length(const char *path)
{
    size_t length = path[0] && path[1] == ':' ? 2 : 0;
    bool names_server = strspn(path, path_separators) == 2;
    for (int names = names_server ? 2 : 0; names > 0; names--) { /* or those of \\?\C: */
        length += strspn(path + length, path_separators);
        length += strcspn(path + length, path_separators);
    }
    return length + strspn(path + length, path_separators);
}

struct identity {
    char text[32];
};

/* Empty if it is on no disk, or on a share that numbers no files. */
static struct identity identity_of(const char *path)
{
    struct identity identity = {""};
    BY_HANDLE_FILE_INFORMATION about = look_at(path).about;
    if (about.nFileIndexHigh || about.nFileIndexLow)
        snprintf(identity.text, sizeof identity.text, "%08lX%08lX%08lX", about.dwVolumeSerialNumber,
                 about.nFileIndexHigh, about.nFileIndexLow);
    return identity;
}

bool path_is_same(const char *a, const char *b)
{
    struct identity one = identity_of(a);
    return one.text[0] ? strcmp(one.text, identity_of(b).text) == 0
                       : strcmp(a, b) == 0 && path_exists(a);
}

uint64_t file_size(const char *path)
{
    struct file_facts facts = look_at(path);
    return (uint64_t)facts.about.nFileSizeHigh << 32 | facts.about.nFileSizeLow;
}

bool file_truncate(const char *path, uint64_t length)
{
    FILE *file = stream_open(path, STREAM_UPDATE);
    bool is_cut = file && stream_truncate(file, length);
    return file && fclose(file) == 0 && is_cut;
}

/* A virus scanner or the indexer holds each new file for a moment. */
static bool is_worth_another_try(int *tries)
{
    enum { MOST_TRIES = 40, PAUSE_MS = 50 };
    if ((errno != EBUSY && errno != EACCES) || ++*tries == MOST_TRIES)
        return false;
    Sleep(PAUSE_MS);
    return true;
}

bool file_remove(const char *path)
{
    wchar_t *wide = path_to_wide(path);
    bool is_a_folder = path_is_folder(path);
    bool is_removed = false;
    int tries = 0;
    do
        is_removed = worked(is_a_folder ? RemoveDirectoryW(wide) : DeleteFileW(wide));
    while (!is_removed && is_worth_another_try(&tries));
    free(wide);
    return is_removed;
}

/* Access is denied alike to a folder and to a file that is open, which need other cures. */
static void explain_denial(const char *path, const wchar_t *wide)
{
    HANDLE file = CreateFileW(wide, DELETE, 0, NULL, OPEN_EXISTING, 0, NULL);
    bool is_open = file == INVALID_HANDLE_VALUE && GetLastError() == ERROR_SHARING_VIOLATION;
    if (file != INVALID_HANDLE_VALUE)
        CloseHandle(file);
    errno = path_is_folder(path) ? EISDIR : is_open ? EBUSY : EACCES;
}

bool file_rename(const char *from, const char *to)
{
    wchar_t *wide_from = path_to_wide(from);
    wchar_t *wide_to = path_to_wide(to);
    bool is_renamed = false;
    int tries = 0;
    do {
        is_renamed = worked(MoveFileExW(wide_from, wide_to, MOVEFILE_REPLACE_EXISTING));
        if (!is_renamed && errno == EACCES)
            explain_denial(to, wide_to);
    } while (!is_renamed && is_worth_another_try(&tries));
    free(wide_from);
    free(wide_to);
    return is_renamed;
}

bool folder_make(const char *path)
{
    struct file_facts facts = look_at(path);
    if (facts.exists) {
        errno = ENOTDIR;
        return is_folder(facts);
    }
    wchar_t *wide = path_to_wide(path);
    bool is_made = worked(CreateDirectoryW(wide, NULL)) || errno == EEXIST;
    free(wide);
    return is_made;
}

/* A folder cannot be locked, so a named object stands for it, whose handle stays open. */
bool folder_lock(const char *path)
{
    struct identity identity = identity_of(path);
    if (!identity.text[0])
        return true;
    char name[64];
    snprintf(name, sizeof name, "Global\\rhctest-%s", identity.text);
    HANDLE lock = CreateMutexA(NULL, FALSE, name);
    bool is_held = GetLastError() == (lock ? ERROR_ALREADY_EXISTS : ERROR_ACCESS_DENIED);
    if (lock && is_held)
        CloseHandle(lock);
    return !is_held;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

struct string_list folder_list(const char *path)
{
    struct string_list names = {0};
    WIN32_FIND_DATAW entry;
    char *pattern = string_format("%s/*", path);
    wchar_t *wide = path_to_wide(pattern);
    HANDLE search = FindFirstFileW(wide, &entry);
    free(wide);
    free(pattern);
    if (search == INVALID_HANDLE_VALUE)
        return names;
    do {
        char *name = text_from_wide(entry.cFileName);
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            string_list_add(&names, name);
        free(name);
    } while (FindNextFileW(search, &entry));
    FindClose(search);
    if (names.count > 1)
        qsort(names.items, names.count, sizeof *names.items, compare_names);
    return names;
}
