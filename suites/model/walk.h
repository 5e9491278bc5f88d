/* A walk: moves that a route chooses, each judged by the model, and kept in case one fails. */
#ifndef RHC_MODEL_WALK_H
#define RHC_MODEL_WALK_H

#include "moves.h"
#include "walks/walks.h"

/* One member of a set, which must have some. */
unsigned pick_from(struct walk *walk, unsigned set);

/* Sends a move, unless it is not safe where the card is. Returns the status, or else 0. */
status_word make_move(struct terminal *t, struct move move);

/* The same, as a part of the walk. */
status_word step(struct walk *walk, struct move move);

/* Goes to the MF. A failure is first sought from the last such place on. */
void begin_stage(struct walk *walk);

/* The same, once the last stage is long enough to be worth the commands. Returns whether it did. */
bool begin_stage_if_due(struct walk *walk);

#endif
