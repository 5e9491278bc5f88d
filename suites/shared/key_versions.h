/* Versions and ids that no key has. */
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

static inline bool id_is_unused(const struct terminal *t, uint8_t id)
{
    FOR_EACH_KEY (key, ALL_KEYS)
        if (keys_of(t)->catalog.keys[key].id == id)
            return false;
    return true;
}

/* The highest from `id` down that no key has, or else the one with the number 0. */
static inline uint8_t unused_key_id(const struct terminal *t, uint8_t id)
{
    while ((id & KEY_ID_NUMBER) && !id_is_unused(t, id))
        id--;
    return id;
}

#endif
