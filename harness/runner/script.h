/* A file of APDUs, as scriptor or a vendor's tool takes it, each with an optional expected answer.
 */
#ifndef RHC_SCRIPT_H
#define RHC_SCRIPT_H

#include "channel.h"
#include "results.h"

#include <signal.h>

enum {
    SCRIPT_FILE_LIMIT = 16 * 1024 * 1024,
    SCRIPT_MOST_STEPS = 10000,
};

struct script_step {
    unsigned line;
    size_t length; /* 0: a reset */
    uint8_t command[APDU_MAX_COMMAND];
    char *expected; /* as script_answers.h has it, or NULL */
};

struct script {
    size_t count;
    struct script_step *steps;
};

/* The problem names the line. `script_free` follows in any case. */
bool script_parse(const char *text, struct script *script, struct problem *problem);
void script_free(struct script *script);

/* Makes each command that has no expected answer expect 9000. */
void script_expect_success(struct script *script);

/* Adds a result for each command. After one that goes wrong the rest is not run, unless
 * `keep_going`. */
void script_run(const struct script *script, struct channel *channel, bool keep_going,
                const volatile sig_atomic_t *interrupted, struct results *results);

#endif
