/* Everything that takes a path. After a failure, `last_error_reason` says why. */
#ifndef RHC_OS_FILESYSTEM_H
#define RHC_OS_FILESYSTEM_H

#include "bytes.h"
#include "errors.h"

enum stream_mode {
    STREAM_READ,
    STREAM_UPDATE, /* to read and write a file that is there */
    STREAM_WRITE,
    STREAM_WRITE_PRIVATE, /* a new file is for its owner's eyes only */
    STREAM_APPEND,
};

/* As fopen. The stream changes no line ends, and no shell command inherits it. */
FILE *stream_open(const char *path, enum stream_mode mode);

/* A new file to write and read, which has no name and goes when it is closed. */
FILE *stream_open_temporary(void);

/* Returns when all that was written is on the disk. */
bool stream_sync(FILE *stream);

/* Cuts the file to this length, and goes to its end. */
bool stream_truncate(FILE *stream, uint64_t length);

/* False for a pipe or a device, which may never end. */
bool stream_is_file(FILE *stream);

bool path_exists(const char *path);
bool path_is_file(const char *path); /* and not a pipe or a device */
bool path_is_folder(const char *path);

/* What may part a path's names. The first does so on every system. */
extern const char path_separators[];

/* How much of it names no folder that could be made, as in /, C:\ or \\server\share. */
size_t path_root_length(const char *path);

/* Whether both lead to one file or folder, which exists. */
bool path_is_same(const char *a, const char *b);

/* 0 if there is no such file. */
uint64_t file_size(const char *path);

bool file_truncate(const char *path, uint64_t length);
bool file_remove(const char *path);
bool file_rename(const char *from, const char *to); /* in one step, over what `to` was */

/* True too if it is there already. Its parent must be. */
bool folder_make(const char *path);

/* Until this process ends. False only if another holds it: some file systems have no locks. */
bool folder_lock(const char *path);

/* The names in it but . and .., in the order of their bytes. None if it cannot be read. */
struct string_list folder_list(const char *path);

#endif
