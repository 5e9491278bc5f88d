/* A subcommand's options as one table, which gives both their parsing and --help. */
#ifndef RHC_OPTIONS_H
#define RHC_OPTIONS_H

#include "subcommands.h"

struct family;

/* Exactly one of the destinations is set. */
struct option_spec {
    const char *name;
    const char *value_name; /* NULL for a flag */
    const char *help;
    bool *flag;
    const char **text;
    struct string_list *list;
    unsigned *choice; /* gets the value's place in `value_name`, such as 1 for b in "a|b" */
    void (*choose)(unsigned place); /* is given that place */
    const struct family **family;   /* gets the one that the value names */
    uint64_t *number;
    uint64_t least;
    uint64_t most;
};

void choose_language(unsigned place);
#define LANGUAGE_OPTION                                                    \
    ROW("lang", "locale|en|zh", "of the console and report.html (locale)", \
        .choose = choose_language)

struct usage {
    const char *synopsis; /* after "rhctest COMMAND " */
    const char *summary;
    const struct option_spec *options;
    size_t option_count;
    struct string_list *operands; /* NULL if it takes none */
};

/* False if the command should end at once with `*status`: after --help, or a complaint. */
bool options_parse(const struct usage *usage, int argc, char **argv, int *status);

#endif
