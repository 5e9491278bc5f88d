/* What the cases about a permanent lock or a blocked card share. */
#ifndef RHC_FOR_GOOD_H
#define RHC_FOR_GOOD_H

#include "scene.h"

/*
 * A permanent lock leaves no way to arrange a command, so one may have a second thing wrong, which
 * a card may name first. This records what the card has taken away.
 */
struct permanent_lock {
    enum ef file; /* that was current at the block */
    struct command file_commands[OPERATION_COUNT];
    bool forgets_ef;
    bool gives_no_challenge;
    bool gives_no_rights;
};

/* Locks the DF of `file` for good, with that file current and the rights to it held. */
void lock_for_good(struct terminal *t, enum ef file, struct permanent_lock *lock);

/* The same with no other right, which leaves the file commands unset. */
void lock_for_good_by_lock_key(struct terminal *t, enum df df, struct permanent_lock *lock);

/* 9303, or the status of what else the lock has made wrong. */
void expect_locked_out(struct terminal *t, const struct permanent_lock *lock,
                       struct command command);

/* The same for each file command that fits the current file, or for each record command that a
 * binary file does not take, which may also give 6981. */
void expect_file_commands_locked_out(struct terminal *t, const struct permanent_lock *lock,
                                     bool fitting);

/* The lock shows now and after a reset, and has spread to no other DF. */
void expect_locked_for_good_alone(struct terminal *t, enum df df);

/* For a card that may give no challenge. */
struct command with_challenge_if_given(struct command command, const char *twist);

#endif
