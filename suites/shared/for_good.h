/* What the cases about a permanent lock or a blocked card share. */
#ifndef RHC_FOR_GOOD_H
#define RHC_FOR_GOOD_H

#include "scene.h"

/* Takes these rights and the lock key's, selects `file` unless it is NO_EF, and locks for good. */
void lock_for_good(struct terminal *t, enum df df, enum ef file, key_set rights);

/*
 * The commands of part 4 but GET CHALLENGE, EXTERNAL AUTHENTICATION and CARD BLOCK, as they would
 * be right under DF03, are each refused with `sw`. SELECT comes last, as it may leave the DF.
 */
void expect_commands_refused(struct terminal *t, status_word sw, const char *when);

/* For a card that may give no challenge. */
struct command with_challenge_if_given(struct command command, const char *twist);

#endif
