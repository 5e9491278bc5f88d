#include "keyring.h"

#include <stdlib.h>

bool keyring_has(struct keyring *keyring, size_t key, uint8_t version)
{
    return key < keyring->catalog.count && keyring->operations->has(keyring, key, version);
}

bool keyring_reveal(struct keyring *keyring, size_t key, uint8_t *value)
{
    return keyring->operations->reveal && keyring_has(keyring, key, FIRST_KEY_VERSION) &&
           keyring->operations->reveal(keyring, key, FIRST_KEY_VERSION, value);
}

key_set keyring_missing(struct keyring *keyring, key_set keys)
{
    key_set missing = 0;
    for (size_t key = 0; key < keyring->catalog.count; key++)
        if ((keys & KEY(key)) && !keyring_has(keyring, key, FIRST_KEY_VERSION))
            missing |= KEY(key);
    return missing;
}

char *keyring_names(const struct keyring *keyring, key_set keys)
{
    char *names = NULL;
    for (size_t key = 0; key < keyring->catalog.count; key++) {
        if (!(keys & KEY(key)))
            continue;
        const char *name = keyring->catalog.keys[key].name;
        char *longer = names ? string_format(_("%s, %s"), names, name) : string_copy(name);
        free(names);
        names = longer;
    }
    return names ? names : string_copy("");
}

void keyring_close(struct keyring *keyring)
{
    if (keyring)
        keyring->operations->close(keyring);
}
