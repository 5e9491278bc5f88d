/* What the five file commands share: finding the file, its structure and rights, the selection. */
#ifndef RHC_SC_FILE_ACCESS_H
#define RHC_SC_FILE_ACCESS_H

#include "turn.h"

/* By its SFI, or the current one for 0. NULL if there is none of a structure for this command. */
struct sc_file *sc_reach_file(struct sc_turn *turn, unsigned sfi);

/* Last of all: an access by SFI makes its file current. */
void sc_leave_file(struct sc_turn *turn, unsigned sfi);

#endif
