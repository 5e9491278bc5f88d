/* Master keys in memory, used with the family's cipher. */
#ifndef RHC_SOFTWARE_KEYS_H
#define RHC_SOFTWARE_KEYS_H

#include "key_system.h"

/* An empty keyring, with the ids and levels of `catalog`. `keyring_close` wipes it. */
struct keyring *software_keys_new(const struct software_keying *keying,
                                  const struct key_catalog *catalog);

/* `value` has the key's length. */
void software_keys_set(struct keyring *keyring, size_t key, uint8_t version, const uint8_t *value);
void software_keys_set_test_keys(struct keyring *keyring);

#endif
