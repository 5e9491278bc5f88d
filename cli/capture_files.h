/* Which files the arguments of 'rhctest randomness' stand for, and in which order. */
#ifndef RHC_CAPTURE_FILES_H
#define RHC_CAPTURE_FILES_H

#include "problem.h"

/* Where the digests of many files are kept, in the folder of the reports. */
#define CAPTURE_DIGESTS "captures.sha256"

struct capture_file {
    char *path;
    char *digest; /* NULL for a pipe or a device */
};

struct capture_files {
    size_t count;
    struct capture_file *items;
    struct string_list passed_over; /* what a folder holds besides captures */
    struct string_list repeated;    /* other names of a file that is read */
};

/* Start with zero. The problem names the file or folder. */
bool capture_files_find(const struct string_list *arguments, struct capture_files *files,
                        struct problem *problem);

void capture_files_free(struct capture_files *files);

#endif
