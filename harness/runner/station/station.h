/* Puts a bench together from a target and a profile: the one place that knows every kind of each.
 */
#ifndef RHC_STATION_H
#define RHC_STATION_H

#include "family.h"
#include "profile.h"
#include "target.h"

enum {
    DEFAULT_SEED = 543,
    DEFAULT_TIMEOUT_SECONDS = 10,
};

struct station_options {
    const struct family *family; /* NULL: the profile's, or else the default */
    const char *card;
    const char *profile;
    const char *build;
    struct reference_options reference;
    uint64_t seed;
    uint64_t timeout;
    bool without_keys;
    bool fresh_challenges; /* from the built-in card, and not those of the seed again */
    bool (*obtain_pin)(char pin[LONGEST_PIN + 1], struct problem *problem); /* for a SAM */
};

#define STATION_DEFAULTS ROW(.seed = DEFAULT_SEED, .timeout = DEFAULT_TIMEOUT_SECONDS)

struct station {
    struct station_options options;
    const struct family *family;
    struct target target;
    struct profile profile;
    struct chip chip; /* for builtin only */
    struct card_link *link;
    struct trace *trace;
    struct rig rig;
    struct bench bench;
};

static inline bool station_is_builtin(const struct station *station)
{
    return station->target.kind == TARGET_BUILTIN;
}

/* Reads and checks all the input, and touches no card. `station_close` follows in any case. */
bool station_prepare(struct station *station, const struct station_options *options,
                     struct problem *problem);

/* Opens the link, and powers the card up. It sends the card no command. */
bool station_connect(struct station *station, struct problem *problem);

/* These set the facts of a run that starts now: once prepared, and once connected. */
void station_describe(const struct station *station, struct results *results);
void station_describe_card(const struct station *station, struct results *results);

/* After the run: the reference card may have come with an ATR that did not give it away. */
void station_review_card(const struct station *station, struct results *results);

/* The options that set this station up again, in a new string that starts with a space or is empty.
 */
char *station_command_line(const struct station *station);

void station_close(struct station *station);

#endif
