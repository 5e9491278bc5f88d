/* Master keys in memory, used with SM4. */
#ifndef RHC_SOFTWARE_KEYS_H
#define RHC_SOFTWARE_KEYS_H

#include "keyring.h"

/* An empty keyring. `keyring_close` wipes it. */
struct keyring *software_keys_new(const struct key_catalog *catalog);

void software_keys_set(struct keyring *keyring, size_t key, uint8_t version,
                       const uint8_t value[SM4_KEY]);
void software_keys_set_test_keys(struct keyring *keyring);

#endif
