/* The command line of 'rhctest run'. */
#ifndef RHC_RUN_OPTIONS_H
#define RHC_RUN_OPTIONS_H

#include "paperwork.h"
#include "station/station.h"

struct run_options {
    struct station_options station;
    struct string_list selectors;
    struct string_list excluded;
    struct paperwork paperwork;
    const char *out;
    bool destructive;
    bool require_all;
    bool trust_card;
    bool resume;
    bool dry_run;
    bool verbose;
    unsigned saved_data;
    size_t shard; /* from 1 */
    size_t shards;
    struct randomness_options randomness;
    uint64_t cycles;
    uint64_t walks;
    const char *steps;
    struct single_cut cut;
    double repeat_seconds;
};

/* As `options_parse`. `run_options_free` follows in any case. */
bool run_options_parse(int argc, char **argv, struct run_options *options, int *status);
void run_options_free(struct run_options *options);

void run_options_apply(const struct run_options *options, struct bench *bench);

/* The options that change what a case does, as on a command line, in a new string. */
char *run_options_settings(const struct run_options *options);

/* False for an option that means nothing to this family, or steps that are not its own. */
bool run_options_fit(const struct run_options *options, const struct family *family,
                     struct problem *problem);

#endif
