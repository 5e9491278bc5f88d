/* Makes the moves of a failed walk again, to report the failure in its shortest form. */
#ifndef RHC_WALKS_REPLAY_H
#define RHC_WALKS_REPLAY_H

#include "walks.h"

void walk_set_walking(struct walk *walk, bool is_walking);
void walk_make_moves(struct walk *walk, const void *moves, size_t count);

/* Puts the outcome of the shortest form in the place of the case's, or notes why there is none. */
void walk_report_shortest(struct walk *walk);

#endif
