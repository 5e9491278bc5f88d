/* What the bench can do to the card besides talking to it. */
#ifndef RHC_RIG_H
#define RHC_RIG_H

#include "problem.h"

/* An operation is NULL where the rig has none. */
struct rig {
    /* Makes the card as it was issued. */
    bool (*restore)(struct rig *rig, struct problem *problem);
    void *context;
};

#endif
