/* What a conclusion on a SmartCOS card requires, and what its reports call it. */
#ifndef RHC_SMARTCOS_SCHEME_H
#define RHC_SMARTCOS_SCHEME_H

#include "scheme.h"

extern const struct scheme smartcos_scheme;

#endif
