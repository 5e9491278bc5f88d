/* INI files as people save and type them. */
#ifndef RHC_INI_FILE_H
#define RHC_INI_FILE_H

#include "problem.h"

enum {
    INI_FILE_LIMIT = 1024 * 1024,
};

/* A section's heading, when `name` is NULL, or a setting. Quotes and comments are gone. */
struct ini_entry {
    const char *section;
    const char *name;
    const char *value;
    unsigned line;
};

/* Returns false, with a problem, to end the reading. The place is added to the problem. */
typedef bool ini_visitor(void *context, const struct ini_entry *entry, struct problem *problem);

/* `origin` names the text in problems, which never quote a line: it may hold a key. */
bool ini_read_text(const char *text, const char *origin, ini_visitor *visit, void *context,
                   struct problem *problem);
bool ini_read_file(const char *path, ini_visitor *visit, void *context, struct problem *problem);

#endif
