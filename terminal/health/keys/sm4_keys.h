/* The health card's keys in software: SM4 in the place of SM1, and the public test keys. */
#ifndef RHC_SM4_KEYS_H
#define RHC_SM4_KEYS_H

#include "key_system.h"

extern const struct software_keying sm4_keying;

#endif
