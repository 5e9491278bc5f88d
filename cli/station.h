/* Puts a bench together from a target and a profile: the one place that knows every kind of each.
 */
#ifndef RHC_STATION_H
#define RHC_STATION_H

#include "bench.h"
#include "emulator.h"
#include "options.h"
#include "profile.h"
#include "reference_options.h"
#include "results.h"
#include "target.h"

enum {
    DEFAULT_SEED = 543,
    DEFAULT_TIMEOUT_SECONDS = 10,
};

struct station_options {
    const char *card;
    const char *profile;
    const char *build;
    struct reference_options reference;
    uint64_t seed;
    uint64_t timeout;
    bool without_keys;
    bool fresh_challenges; /* from the built-in card, and not those of the seed again */
};

#define STATION_DEFAULTS ROW(.seed = DEFAULT_SEED, .timeout = DEFAULT_TIMEOUT_SECONDS)

/* Rows for a subcommand's table. */
#define STATION_OPTIONS(options)                                                            \
    ROW("card", "TARGET",                                                                   \
        "builtin (the default), pcsc, pcsc:NAME, tcp:HOST:PORT or listen:[HOST:]PORT",      \
        .text = &(options).card),                                                           \
        ROW("profile", "FILE", "the card's keys, and the rig", .text = &(options).profile), \
        ROW("timeout", "SECONDS", "how long the card may stay mute (10)",                   \
            .number = &(options).timeout, 1, 86400)

struct station {
    struct station_options options;
    struct target target;
    struct profile profile;
    struct emulator_options card; /* these two for builtin only */
    struct emulator *emulator;
    struct card_link *link;
    struct trace *trace;
    struct rig rig;
    struct bench bench;
};

/* Reads and checks all the input, and touches no card. `station_close` follows in any case. */
bool station_prepare(struct station *station, const struct station_options *options,
                     struct problem *problem);

/* Opens the link, and powers the card up. It sends the card no command. */
bool station_connect(struct station *station, struct problem *problem);

/* These set the facts of a run that starts now: once prepared, and once connected. */
void station_describe(const struct station *station, struct results *results);
void station_describe_card(const struct station *station, struct results *results);

/* The options that set this station up again, in a new string that starts with a space or is empty.
 */
char *station_command_line(const struct station *station);

void station_close(struct station *station);

#endif
