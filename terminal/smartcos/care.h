/* What the runner does with a SmartCOS card around each case. */
#ifndef RHC_SC_CARE_H
#define RHC_SC_CARE_H

#include "case.h"
#include "key_system.h"

extern const struct terminal_operations sc_terminal;
extern const struct key_system sc_key_system;

#endif
