/* SHA256SUMS: the digests of a folder's files, as sha256sum writes them. */
#ifndef RHC_DIGEST_LIST_H
#define RHC_DIGEST_LIST_H

#include "problem.h"

#define DIGEST_LIST "SHA256SUMS"

/* The file that a line names. NULL unless it is a digest and a path within the folder. */
const char *digest_line_name(const char *line);

enum file_state { FILE_INTACT, FILE_CHANGED, FILE_MISSING, FILE_UNREADABLE };

/* `line` has a name. */
enum file_state digest_line_check(const char *folder, const char *line);

/* Adds the line of the file as it is now, unless it cannot be read. */
void digest_list_add(struct string_list *lines, const char *folder, const char *name);

bool digest_list_exists(const char *folder);
bool digest_list_read(const char *folder, struct string_list *lines, struct problem *problem);
bool digest_list_write(const char *folder, const struct string_list *lines,
                       struct problem *problem);

/* Before the folder's files change. */
void digest_list_remove(const char *folder);

/*
 * The first release kept digests only in results.json. This adds those of its `evidence` that are
 * of files which it wrote into this folder, as opposed to a worksheet, or the traces behind a
 * report.
 */
void digest_list_from_evidence(const char *folder, const struct string_list *evidence,
                               struct string_list *lines);

bool folder_has(const char *folder, const char *name);

#endif
