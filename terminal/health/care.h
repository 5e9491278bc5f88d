/* The care of a health card around each case: getting to know it, saving it, putting it back. */
#ifndef RHC_CARE_H
#define RHC_CARE_H

#include "case.h"

extern const struct terminal_operations health_terminal;

#endif
