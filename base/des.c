#include "des.h"

#include "block_cipher.h"
#include "rescue.h"

#include <string.h>

enum { PADDING_START = 0x80 };

struct des_key des_key_of(const uint8_t *value, size_t length)
{
    struct des_key key = {(uint8_t)size_min(length, TRIPLE_DES_KEY), {0}};
    memcpy(key.value, value, key.length);
    return key;
}

/* Single DES is in OpenSSL's legacy provider alone, and 3DES with equal halves is the same. */
static void run(const struct des_key *key, bool enciphers, uint8_t *blocks, size_t length)
{
    static struct block_cipher triple_des = {.name = "DES-EDE-ECB"};
    uint8_t halves[TRIPLE_DES_KEY];
    memcpy(halves, key->value, DES_KEY);
    memcpy(halves + DES_KEY, key->value + (key->length == TRIPLE_DES_KEY ? DES_KEY : 0), DES_KEY);
    bool worked = block_cipher_run(&triple_des, halves, enciphers, blocks, length, blocks);
    bytes_wipe(halves, sizeof halves);
    if (worked)
        return;
    struct problem cause;
    problem_set(&cause, _("OpenSSL cannot compute 3DES; use a build of it that has DES"));
    abandon(&cause);
}

void des_encipher(const struct des_key *key, uint8_t *blocks, size_t length)
{
    run(key, true, blocks, length);
}

void des_decipher(const struct des_key *key, uint8_t *blocks, size_t length)
{
    run(key, false, blocks, length);
}

void des_forget(void)
{
    uint8_t block[DES_BLOCK] = {0};
    des_encipher(&(struct des_key){DES_KEY, {0}}, block, sizeof block);
}

static void use_once(void *unused)
{
    (void)unused;
    des_forget();
}

bool des_available(struct problem *problem)
{
    return rescue_run(use_once, NULL, problem);
}

void des_mac(const struct des_key *key, const uint8_t *start, const uint8_t *data, size_t length,
             uint8_t mac[DES_MAC])
{
    struct des_key left = des_key_of(key->value, DES_KEY);
    uint8_t chain[DES_BLOCK] = {0};
    if (start)
        memcpy(chain, start, DES_BLOCK);
    for (size_t at = 0; at < length; at++) {
        chain[at % DES_BLOCK] ^= data[at];
        if (at % DES_BLOCK == DES_BLOCK - 1)
            des_encipher(&left, chain, DES_BLOCK);
    }
    chain[length % DES_BLOCK] ^= PADDING_START;
    des_encipher(key, chain, DES_BLOCK);
    memcpy(mac, chain, DES_MAC);
    bytes_wipe(&left, sizeof left);
}

size_t des_seal(const struct des_key *key, const uint8_t *data, size_t length, uint8_t *out)
{
    size_t sealed = (length / DES_BLOCK + 1) * DES_BLOCK;
    memmove(out + 1, data, length);
    out[0] = (uint8_t)length;
    for (size_t at = length + 1; at < sealed; at++)
        out[at] = at == length + 1 ? PADDING_START : 0;
    des_encipher(key, out, sealed);
    return sealed;
}

struct des_key des_diversify(const struct des_key *master, const uint8_t factor[DES_BLOCK])
{
    struct des_key key = {TRIPLE_DES_KEY, {0}};
    for (size_t i = 0; i < DES_BLOCK; i++) {
        key.value[i] = factor[i];
        key.value[DES_BLOCK + i] = (uint8_t)~factor[i];
    }
    des_encipher(master, key.value, TRIPLE_DES_KEY);
    return key;
}

struct des_key des_session_key(const struct des_key *key, const uint8_t block[DES_BLOCK])
{
    struct des_key session = des_key_of(block, DES_BLOCK);
    des_encipher(key, session.value, DES_KEY);
    return session;
}

struct des_key des_fold(const struct des_key *key)
{
    struct des_key folded = des_key_of(key->value, DES_KEY);
    for (size_t i = DES_KEY; i < key->length; i++)
        folded.value[i - DES_KEY] ^= key->value[i];
    return folded;
}
