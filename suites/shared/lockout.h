/* What the cases about a temporary lock share. */
#ifndef RHC_LOCKOUT_H
#define RHC_LOCKOUT_H

#include "misuse.h"

/* Under the lock, with its rights held, each scene is refused. Then it unlocks, and looks at the
 * files. */
void expect_scenes_locked_out(struct terminal *t, enum df df, const struct scene_list *list);

/* Attempts for MISUSE rows, which take no status. */
void fifth_wrong_mac_locks(struct terminal *t, struct scene *scene, struct refusal refusal);
void mac_lock_closes_files(struct terminal *t, struct scene *scene, struct refusal refusal);

/* From a count of zero, sends the scene's command with a wrong MAC so many times in a row. Up to
 * the fourth they get one and the same refusal, as no lock has come between. */
void send_wrong_macs(struct terminal *t, const struct scene *scene, size_t count);

#endif
