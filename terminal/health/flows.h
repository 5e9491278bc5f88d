/* Selecting and authenticating (part 3, 5.1 to 5.3). */
#ifndef RHC_FLOWS_H
#define RHC_FLOWS_H

#include "expect.h"
#include "resets.h"

/*
 * Walks down one level at a time, as some chips cannot jump to a parent or sibling, and returns the
 * answer to the last SELECT without judging it. On the way it leaves the current DF, which ends all
 * rights.
 */
struct response walk_to(struct terminal *t, enum df df);

/* The same by the shortest way that the card takes, for where it does not matter what ends. */
struct response reach_df(struct terminal *t, enum df df);

/* The status of a SELECT of the current DF, which is not sent twice in a row. */
struct response select_again(struct terminal *t, enum df df);

/* As `walk_to`, and the DF must open, unless the ledger has it locked. */
void enter_df(struct terminal *t, enum df df);

/* The same, but by `reach_df`; a DF that is current is only selected again, so its rights may stay.
 */
void reenter_df(struct terminal *t, enum df df);

/* Makes `file` current, with no SELECT that is not needed. */
void enter_ef(struct terminal *t, enum ef file);

/* The same, and then ensures the right of `key`, unless it is NO_KEY. */
void open_ef(struct terminal *t, enum ef file, enum key key);

/* Whether the profile has the key, and nothing is known against using it. */
bool key_is_at_hand(const struct terminal *t, enum key key);

/* Whether the card has yet to take it, so that a refusal may well be the profile's fault. */
bool key_is_in_doubt(const struct terminal *t, enum key key, uint8_t version);

/*
 * A right EXTERNAL AUTHENTICATION, whose answer is the caller's to judge. A key that the card has
 * never taken, and answers 63Cx to, is not tried again in the run.
 */
struct response try_key(struct terminal *t, enum key key, uint8_t version);

/* The same, and it must work. */
void authenticate(struct terminal *t, enum key key);
void authenticate_with_version(struct terminal *t, enum key key, uint8_t version);
void authenticate_with_all(struct terminal *t, key_set keys);

/*
 * Authenticates with those that the card should not hold yet. If it then misses one, that is taken
 * again, so a card that forgets its rights too soon fails only the cases about that.
 */
void ensure_rights(struct terminal *t, key_set keys);

/*
 * Sends a command that needs the right of `key`, or of none. A right that should still be held is
 * not taken again, unless the card says otherwise: one that forgets its rights too soon is for
 * 5.4.4.2-5 to fail, and no other case.
 */
struct response send_with_right(struct terminal *t, enum key key, struct command command);

/* INTERNAL AUTHENTICATION with fresh data, and the answer that a right card gives to it. */
struct command fresh_internal_authentication(struct terminal *t, uint8_t version);
bool cryptogram_agrees(struct terminal *t, const struct command *command,
                       const struct response *response);
void expect_internal_authentication(struct terminal *t, uint8_t version);

#endif
