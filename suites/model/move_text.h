/* Moves as --steps takes them, parted by commas: VERB[:TARGET][+FLAW[:BYTE]], as in
 * "auth:RK1_DF01+length". */
#ifndef RHC_MODEL_MOVE_TEXT_H
#define RHC_MODEL_MOVE_TEXT_H

#include "walk.h"

extern const struct move_format health_move_format;

bool check_steps(const char *text, struct problem *problem);

#endif
