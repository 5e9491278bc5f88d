/* What WS/T 543.6 requires for a conclusion. */
#ifndef RHC_HEALTH_SCHEME_H
#define RHC_HEALTH_SCHEME_H

#include "scheme.h"

extern const struct scheme health_scheme;

#endif
