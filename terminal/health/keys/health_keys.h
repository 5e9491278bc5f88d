#ifndef RHC_HEALTH_KEYS_H
#define RHC_HEALTH_KEYS_H

#include "key_system.h"

extern const struct key_system health_key_system;

#endif
