/* No command reaches past either end of a file, to what lies next to it in memory. */
#ifndef RHC_MODEL_FILE_ENDS_H
#define RHC_MODEL_FILE_ENDS_H

#include "staging.h"

void read_both_ends(struct walk *walk, unsigned files);

/* A card that drops a high bit of an offset or a number takes it for one inside the file. */
void aim_far_outside(struct walk *walk, enum ef file);

#endif
