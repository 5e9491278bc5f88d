#include "sm4_keys.h"

#include "secure_messaging.h"
#include "test_keys.h"

static void diversify(const uint8_t *master, unsigned levels, const void *factors, uint8_t *key)
{
    key_diversify(master, levels, factors, key);
}

static void encipher(const uint8_t *key, const uint8_t *challenge, uint8_t *blocks, size_t length)
{
    uint8_t session_key[SM4_KEY];
    session_key_derive(key, challenge, session_key);
    sm4_encrypt(session_key, blocks, length, blocks);
    bytes_wipe(session_key, sizeof session_key);
}

static void make_mac(const uint8_t *key, const uint8_t *challenge, const uint8_t *blocks,
                     size_t length, uint8_t *mac)
{
    uint8_t session_key[SM4_KEY];
    session_key_derive(key, challenge, session_key);
    mac_compute(session_key, blocks, length, mac);
    bytes_wipe(session_key, sizeof session_key);
}

const struct software_keying sm4_keying = {
    .cipher = N_("SM4 in software, in the place of SM1"),
    .factors_size = sizeof(struct key_factors),
    .is_available = sm_available,
    .diversify = diversify,
    .encipher = encipher,
    .mac = make_mac,
    .forget = sm4_forget,
    .test_key = test_master_key,
    .test_key_versions = TEST_KEY_VERSIONS,
};
