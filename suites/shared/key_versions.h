#ifndef RHC_KEY_VERSIONS_H
#define RHC_KEY_VERSIONS_H

#include "terminal.h"

/* The highest version byte that the profile has no value of this key for: FF, as a rule. */
static inline uint8_t unknown_version(struct terminal *t, enum key key)
{
    uint8_t version = UINT8_MAX;
    while (version > 0 && keyring_has(keys_of(t), key, version))
        version--;
    return version;
}

#endif
