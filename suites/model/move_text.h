/* Moves as --steps takes them, parted by commas: VERB[:TARGET][+FLAW[:BYTE]], as in
 * "auth:RK1_DF01+length". */
#ifndef RHC_MODEL_MOVE_TEXT_H
#define RHC_MODEL_MOVE_TEXT_H

#include "walk.h"

/* In a new string. */
char *moves_to_text(const struct move *moves, size_t count);

/* The problem names the step that is wrong. */
bool moves_from_text(const char *text, struct move moves[MOST_MOVES], size_t *count,
                     struct problem *problem);
bool check_steps(const char *text, struct problem *problem);

#endif
