/* The bytes between the braces of C's arrays, and so of Java's and C#'s. */
#ifndef RHC_C_ARRAY_H
#define RHC_C_ARRAY_H

#include "reading.h"

bool is_c_array(struct reading *reading);
bool read_c_array(struct reading *reading);

#endif
