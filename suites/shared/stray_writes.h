/* Writes that land in another file too. */
#ifndef RHC_STRAY_WRITES_H
#define RHC_STRAY_WRITES_H

#include "terminal.h"

/* Writes both ends of each file in each form, and looks at the whole card. */
void writes_stay_in_their_files(struct terminal *t);

#endif
