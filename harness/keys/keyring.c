#include "keyring.h"

bool keyring_has(struct keyring *keyring, size_t key, uint8_t version)
{
    return key < keyring->catalog.count && keyring->operations->has(keyring, key, version);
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
    char names[512] = "";
    for (size_t key = 0; key < keyring->catalog.count; key++)
        if (keys & KEY(key))
            string_append(names, sizeof names, "%s%s", names[0] ? ", " : "",
                          keyring->catalog.keys[key].name);
    return string_copy(names);
}

void keyring_close(struct keyring *keyring)
{
    if (keyring)
        keyring->operations->close(keyring);
}
