#include "software_keys.h"

#include <stdlib.h>
#include <string.h>

struct software_keys {
    struct keyring keyring;
    const struct software_keying *keying;
    struct master_key {
        bool present;
        uint8_t value[LONGEST_KEY];
        /* As last diversified: a run asks for the same card's key many thousand times. */
        bool diversified;
        uint8_t factors[LONGEST_FACTORS];
        uint8_t card_key[LONGEST_KEY];
    } masters[MOST_KEYS][UINT8_MAX + 1];
};

static const struct software_keying *keying_of(const struct keyring *keyring)
{
    return ((const struct software_keys *)keyring)->keying;
}

static struct master_key *master_of(struct keyring *keyring, size_t key, uint8_t version)
{
    return &((struct software_keys *)keyring)->masters[key][version];
}

static bool software_has(struct keyring *keyring, size_t key, uint8_t version)
{
    return master_of(keyring, key, version)->present;
}

static const uint8_t *card_key_for(struct keyring *keyring, const struct key_use *use,
                                   struct problem *problem)
{
    const struct software_keying *keying = keying_of(keyring);
    const struct key_spec *spec = &keyring->catalog.keys[use->key];
    struct master_key *master = master_of(keyring, use->key, use->version);
    if (!master->present) {
        problem_set(problem, _("the profile has no version %02X of %s"), use->version, spec->name);
        return NULL;
    }
    if (!keying->diversify)
        return master->value;
    if (!master->diversified || memcmp(master->factors, use->factors, keying->factors_size) != 0)
        keying->diversify(master->value, spec->levels, use->factors, master->card_key);
    master->diversified = true;
    memcpy(master->factors, use->factors, keying->factors_size);
    return master->card_key;
}

static bool cannot_compute(struct problem *problem)
{
    return problem_set(problem, _("these keys compute nothing; this is a defect of rhctest"));
}

static bool software_encipher(struct keyring *keyring, const struct key_use *use, uint8_t *blocks,
                              size_t length, struct problem *problem)
{
    if (!keying_of(keyring)->encipher)
        return cannot_compute(problem);
    const uint8_t *key = card_key_for(keyring, use, problem);
    if (key)
        keying_of(keyring)->encipher(key, use->challenge, blocks, length);
    return key != NULL;
}

static bool software_mac(struct keyring *keyring, const struct key_use *use, const uint8_t *blocks,
                         size_t length, uint8_t *mac, struct problem *problem)
{
    if (!keying_of(keyring)->mac)
        return cannot_compute(problem);
    const uint8_t *key = card_key_for(keyring, use, problem);
    if (key)
        keying_of(keyring)->mac(key, use->challenge, blocks, length, mac);
    return key != NULL;
}

static bool software_reveal(struct keyring *keyring, size_t key, uint8_t version, uint8_t *value)
{
    const struct master_key *master = master_of(keyring, key, version);
    memcpy(value, master->value, keyring->catalog.keys[key].length);
    return master->present;
}

static void software_close(struct keyring *keyring)
{
    if (keying_of(keyring)->forget)
        keying_of(keyring)->forget();
    bytes_wipe(keyring, sizeof(struct software_keys));
    free(keyring);
}

struct keyring *software_keys_new(const struct software_keying *keying,
                                  const struct key_catalog *catalog)
{
    static const struct key_operations operations = {software_has, software_encipher, software_mac,
                                                     software_close, software_reveal};
    struct software_keys *keys = memory_new(sizeof *keys);
    keys->keyring =
        (struct keyring){&operations, *catalog, _(keying->cipher), keying->is_the_real_cipher};
    keys->keying = keying;
    return &keys->keyring;
}

void software_keys_set(struct keyring *keyring, size_t key, uint8_t version, const uint8_t *value)
{
    struct master_key *master = master_of(keyring, key, version);
    *master = (struct master_key){.present = true};
    memcpy(master->value, value, keyring->catalog.keys[key].length);
}

void software_keys_set_test_keys(struct keyring *keyring)
{
    const struct software_keying *keying = keying_of(keyring);
    for (size_t key = 0; key < keyring->catalog.count; key++) {
        const struct key_spec *spec = &keyring->catalog.keys[key];
        uint8_t versions = spec->has_versions ? keying->test_key_versions : 1;
        for (uint8_t version = 1; version <= versions; version++) {
            uint8_t value[LONGEST_KEY];
            keying->test_key(spec->name, version, value);
            software_keys_set(keyring, key, version, value);
        }
    }
}
