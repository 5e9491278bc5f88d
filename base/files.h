/* Files and folders. Each problem names the path and the system's reason. */
#ifndef RHC_FILES_H
#define RHC_FILES_H

#include "os/filesystem.h"
#include "problem.h"

/* The whole file in new memory. NULL if it cannot be read or is longer than `limit`. */
uint8_t *file_read(const char *path, size_t limit, size_t *length, struct problem *problem);

enum file_care {
    FILE_PUBLIC,
    FILE_PRIVATE, /* for its owner's eyes only, and on the disk before the call returns */
};

/* Replaces the file whole or not at all. */
bool file_replace(const char *path, const void *bytes, size_t length, struct problem *problem);

/* The same, for a file that is printed. */
bool file_print(const char *path, enum file_care care,
                void (*print)(FILE *out, const void *context), const void *context,
                struct problem *problem);

/* For a file that people fill in, and that must not be replaced. "-" is standard output. */
bool file_print_new(const char *path, enum file_care care,
                    void (*print)(FILE *out, const void *context), const void *context,
                    struct problem *problem);

/* Makes the folder and its parents, where they are missing. */
bool folder_create(const char *path, struct problem *problem);

/* The same, and keeps other processes that ask so out of it until this one ends. */
bool folder_claim(const char *path, struct problem *problem);

bool path_is_absolute(const char *path);

/* Its last part, after any folders. */
const char *path_name(const char *path);

/* New strings. `path_join` leaves an absolute `name` as it is, and a folder of "." out. */
char *path_under(const char *folder, const char *name);
char *path_join(const char *folder, const char *name);
char *path_folder(const char *path);

#endif
