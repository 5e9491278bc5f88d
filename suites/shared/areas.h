/* Writing a data area, by the flows of part 3, 6.1.3, 6.2.3 and 6.3.3. */
#ifndef RHC_AREAS_H
#define RHC_AREAS_H

#include "contents.h"

/* Gives each file of the DF that has a write key new contents, and brings its image up to date. */
void write_area(struct terminal *t, enum df df, struct image images[EF_COUNT]);

#endif
