/* Cuts a failed walk down to moves of which none can be left out. */
#ifndef RHC_WALKS_SHRINKING_H
#define RHC_WALKS_SHRINKING_H

#include "walks.h"

/*
 * `fails` tries some moves on a card that is as it was before the walk. False, with the walk left
 * whole, if it does not fail again. The search ends early once it has used up its share of moves.
 */
bool shrink(struct walk *walk, bool (*fails)(void *context, const void *moves, size_t count),
            void *context);

#endif
