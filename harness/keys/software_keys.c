#include "software_keys.h"

#include "test_keys.h"

#include <stdlib.h>
#include <string.h>

struct software_keys {
    struct keyring keyring;
    struct master_key {
        bool present;
        uint8_t value[SM4_KEY];
        /* As last diversified: a run asks for the same card's key many thousand times. */
        bool diversified;
        struct key_factors factors;
        uint8_t card_key[SM4_KEY];
    } masters[MOST_KEYS][UINT8_MAX + 1];
};

static struct master_key *master_of(struct keyring *keyring, size_t key, uint8_t version)
{
    return &((struct software_keys *)keyring)->masters[key][version];
}

static bool software_has(struct keyring *keyring, size_t key, uint8_t version)
{
    return master_of(keyring, key, version)->present;
}

static bool derive(struct keyring *keyring, const struct key_use *use, uint8_t session_key[SM4_KEY],
                   struct problem *problem)
{
    const struct key_spec *spec = &keyring->catalog.keys[use->key];
    struct master_key *master = master_of(keyring, use->key, use->version);
    if (!master->present)
        return problem_set(problem, "the profile has no version %02X of %s", use->version,
                           spec->name);
    if (!master->diversified || memcmp(&master->factors, use->factors, sizeof *use->factors) != 0)
        key_diversify(master->value, spec->levels, use->factors, master->card_key);
    master->diversified = true;
    master->factors = *use->factors;
    session_key_derive(master->card_key, use->challenge, session_key);
    return true;
}

static bool software_encipher(struct keyring *keyring, const struct key_use *use, uint8_t *blocks,
                              size_t length, struct problem *problem)
{
    uint8_t session_key[SM4_KEY];
    if (!derive(keyring, use, session_key, problem))
        return false;
    sm4_encrypt(session_key, blocks, length, blocks);
    bytes_wipe(session_key, sizeof session_key);
    return true;
}

static bool software_mac(struct keyring *keyring, const struct key_use *use, const uint8_t *blocks,
                         size_t length, uint8_t mac[MAC_LENGTH], struct problem *problem)
{
    uint8_t session_key[SM4_KEY];
    if (!derive(keyring, use, session_key, problem))
        return false;
    mac_compute(session_key, blocks, length, mac);
    bytes_wipe(session_key, sizeof session_key);
    return true;
}

static void software_close(struct keyring *keyring)
{
    sm4_forget();
    bytes_wipe(keyring, sizeof(struct software_keys));
    free(keyring);
}

struct keyring *software_keys_new(const struct key_catalog *catalog)
{
    static const struct key_operations operations = {software_has, software_encipher, software_mac,
                                                     software_close};
    struct software_keys *keys = memory_new(sizeof *keys);
    keys->keyring =
        (struct keyring){&operations, *catalog, .cipher = "SM4 in software, in the place of SM1"};
    return &keys->keyring;
}

void software_keys_set(struct keyring *keyring, size_t key, uint8_t version,
                       const uint8_t value[SM4_KEY])
{
    struct master_key *master = master_of(keyring, key, version);
    *master = (struct master_key){.present = true};
    memcpy(master->value, value, SM4_KEY);
}

void software_keys_set_test_keys(struct keyring *keyring)
{
    for (size_t key = 0; key < keyring->catalog.count; key++) {
        const struct key_spec *spec = &keyring->catalog.keys[key];
        uint8_t versions = spec->has_versions ? TEST_KEY_VERSIONS : 1;
        for (uint8_t version = 1; version <= versions; version++) {
            uint8_t value[SM4_KEY];
            test_master_key(spec->name, version, value);
            software_keys_set(keyring, key, version, value);
        }
    }
}
