/* A subcommand's options as one table, which gives both their parsing and --help. */
#ifndef RHC_OPTIONS_H
#define RHC_OPTIONS_H

#include "say.h"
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
    const struct family **family; /* gets the one that the value names */
    uint64_t *number;
    uint64_t least;
    uint64_t most;
};

struct usage {
    const char *synopsis; /* after "rhctest COMMAND " */
    const char *summary;
    const struct option_spec *options;
    size_t option_count;
    struct string_list *operands; /* NULL if it takes none */
};

/*
 * Chooses the language before anything can be said, wherever --lang stands. Returns how many
 * arguments it took from before the command, or -1 after a complaint about one of those.
 */
int options_choose_language(int argc, char **argv);

/* Complains of bad usage, and returns its status. */
int refuse(const char *reason);

/* Every command takes --lang and --help besides. False if the command should end at once with
 * `*status`: after --help, or a complaint. */
bool options_parse(const struct usage *usage, int argc, char **argv, int *status);

#endif
