/* Brings the card into a state by moves of the walk, so that the way there is judged and shrunk
 * too. */
#ifndef RHC_MODEL_STAGING_H
#define RHC_MODEL_STAGING_H

#include "walk.h"

struct stance {
    enum df df;
    enum ef ef;     /* or NO_EF */
    key_set rights; /* these, and no others */
    bool is_locked;
};

/* The keys whose rights count in a DF: its own, less BK_MF, whose use ends the card. */
static inline key_set rights_in(enum df df)
{
    return dfs[df].keys & RIGHT_KEYS & ~KEY(BK_MF);
}

/* By the shortest way that the card is known to have. From that DF itself it leaves and comes back.
 */
void go_to(struct walk *walk, enum df df);

void take_rights(struct walk *walk, key_set keys);

/* Selects the file and takes these rights. Others in its DF may stay. */
void open_with(struct walk *walk, enum ef file, key_set rights);

/* In the current application. Either way no wrong MAC is counted afterwards, if one may have been.
 */
void set_lock(struct walk *walk, bool locked);

/* Afterwards the DF's keys have tries to spare, two more wrong MACs lock nothing, and no challenge
 * waits. */
void take_stance(struct walk *walk, struct stance stance);

/* What would be known then, with no command sent. */
struct knowledge imagine_stance(const struct knowledge *known, struct stance stance);

/* A read that fits the current EF, or any read if there is none. */
void read_current_file(struct walk *walk);

/* Selects an EF that this key guards, unless one is current, and uses the right. */
void use_right(struct walk *walk, enum key key);

/* Unlocks each application, and reads each file whole. */
void look_at_every_file(struct walk *walk);

#endif
