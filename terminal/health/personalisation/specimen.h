/* What the test card's records hold. Its binary files are all 00. No such holder exists. */
#ifndef RHC_SPECIMEN_H
#define RHC_SPECIMEN_H

#include "image.h"

/* As READ RECORD gives it. Every file is full, and record 1 of a cyclic file is the newest. */
struct record specimen_record(enum ef file, size_t number);

uint8_t specimen_city_code_start(void);

#endif
