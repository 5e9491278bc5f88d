/* What the commands so far may have done to the card, whatever it answered: the clean-up's list. */
#ifndef RHC_LEDGER_H
#define RHC_LEDGER_H

#include "command.h"
#include "model.h"

enum {
    /* No wrong cryptogram goes to a key with only this many tries left, but to use it up. */
    TRIES_KEPT = 3,
};

struct key_state {
    bool owed; /* its try counter is not full */
    uint8_t owed_version;
    bool nearly_spent; /* the card last gave it TRIES_KEPT tries or fewer */
    bool spent;
    bool has_sealed;       /* of an STK: the card has taken its MAC */
    unsigned refused_macs; /* before that, and right ones */
    /* Versions that should have worked and did not. They are not tried again. */
    status_word rejections[UINT8_MAX + 1];
};

/* The bytes of a binary file, or the records from 0, that writes have addressed. */
struct window {
    size_t from;
    size_t to;
};

/* When a DF was locked, or the card blocked, beyond undoing. */
enum end { NOT_ENDED, ENDED_BEFORE_RUN, ENDED_BY_CASE };

struct ledger {
    unsigned read_files;    /* those that were read whole */
    unsigned touched_files; /* a write was sent to them since they were last seen as saved */
    unsigned changed_files; /* a write was sent to them since they were last read */
    struct window windows[EF_COUNT]; /* of the changed files */
    bool touched_locks;
    unsigned locked_dfs; /* as far as the answers tell */
    unsigned mac_errors[DF_COUNT];
    bool card_blocked;
    enum end unusable[DF_COUNT]; /* cases keep out of that DF; for the MF, off the card */
    bool cannot_unlock;
    struct key_state keys[KEY_COUNT];
};

/* Whether it leaves the card's lasting memory alone. */
bool command_only_reads(const struct command *command);
bool command_writes_a_file(const struct command *command);

/* Enters a command that was sent under `df` and `ef`. `sw` is 0 if the answer was lost. */
void ledger_enter(struct ledger *ledger, const struct keyring *keys, enum df df, enum ef ef,
                  const struct command *command, status_word sw);

#endif
