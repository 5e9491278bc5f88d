/* What the bench can do to the card besides talking to it. */
#ifndef RHC_RIG_H
#define RHC_RIG_H

#include "problem.h"

struct card_link;

enum { DEFAULT_MOST_STEPS = 1000 };

struct cut_text {
    char text[384];
};

/* An operation is NULL where the rig has none. */
struct rig {
    /* Makes the card as it was issued. */
    bool (*restore)(struct rig *rig, struct problem *problem);
    /* These arm one cut, so many steps into the next command or the next power-up. */
    bool (*tear)(struct rig *rig, unsigned step, struct problem *problem);
    bool (*tear_recovery)(struct rig *rig, unsigned step, struct problem *problem);
    /* What a step is, where the rig can say. */
    void (*explain_step)(unsigned step, char *text, size_t size);
    void *context;
    struct card_link *link; /* for in-band orders */
    bool restores_in_band;
    bool tears_in_band; /* so a cut shows as an empty answer, and never as silence */
    unsigned most_steps;
    unsigned cuts_by_hand; /* if an operator pulls the card: how many must land in each command */

    /* What one case has found, and the next need not wait to find again. */
    bool cuts_for_ever;
    bool unattended;
};

static inline bool rig_can_cut(const struct rig *rig)
{
    return rig->tear || rig->cuts_by_hand;
}

/* For example "at step 6 of the recovery (write 2 vanishes)". */
struct cut_text rig_describe(const struct rig *rig, bool recovery, unsigned step);

#endif
