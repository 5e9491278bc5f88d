/* SmartCOS V1.5, the social-security edition. */
#ifndef RHC_SMARTCOS_H
#define RHC_SMARTCOS_H

#include "family.h"

extern const struct family smartcos;

#endif
