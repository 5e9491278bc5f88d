/* Locking and unlocking an application (part 3, 5.4 and 5.5). Each function goes there first. */
#ifndef RHC_LOCKS_H
#define RHC_LOCKS_H

#include "flows.h"

const char *lock_state_name(enum lock_state state);

/* Asks the card, without a reset. */
enum lock_state lock_state_of(struct terminal *t, enum df df);
void expect_lock_state(struct terminal *t, enum df df, enum lock_state expected);

/* Each does nothing if it is so already. */
void lock_application(struct terminal *t, enum df df);
void unlock_application(struct terminal *t, enum df df);

/* Leaves the application open, with no wrong MAC counted: a right MAC alone may not do that. */
void clear_mac_errors(struct terminal *t, enum df df);

/* The same, unless the application is known to be open with at most so many counted. Returns
 * whether it sent anything. */
bool limit_mac_errors(struct terminal *t, enum df df, unsigned most);

#endif
