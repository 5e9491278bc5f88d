#include "secure_messaging.h"

#include "hex.h"

#include <string.h>

void province_factor_of(uint8_t city_code_start, uint8_t factor[FACTOR_LENGTH])
{
    char digits[3];
    hex_encode(&city_code_start, 1, digits);
    memset(factor, '0', FACTOR_LENGTH);
    factor[0] = (uint8_t)digits[0];
    factor[1] = (uint8_t)digits[1];
}

static void diversify_once(uint8_t key[SM4_KEY], const uint8_t factor[FACTOR_LENGTH])
{
    uint8_t block[SM4_BLOCK];
    for (size_t i = 0; i < FACTOR_LENGTH; i++) {
        block[i] = factor[i];
        block[FACTOR_LENGTH + i] = (uint8_t)~factor[i];
    }
    sm4_encrypt(key, block, sizeof block, key);
}

void key_diversify(const uint8_t master[SM4_KEY], unsigned levels,
                   const struct key_factors *factors, uint8_t key[SM4_KEY])
{
    memcpy(key, master, SM4_KEY);
    if (levels >= 2)
        diversify_once(key, factors->province);
    if (levels >= 1)
        diversify_once(key, factors->card);
}

void session_key_derive(const uint8_t key[SM4_KEY], const uint8_t challenge[CHALLENGE_LENGTH],
                        uint8_t session_key[SM4_KEY])
{
    uint8_t block[SM4_BLOCK] = {0};
    memcpy(block, challenge, CHALLENGE_LENGTH);
    sm4_encrypt(key, block, sizeof block, session_key);
}

void cryptogram_frame(const uint8_t original[CRYPTOGRAM_LENGTH], uint8_t block[SM4_BLOCK])
{
    memset(block, 0, SM4_BLOCK);
    memcpy(block, original, CRYPTOGRAM_LENGTH);
}

void cryptogram_fold(const uint8_t block[SM4_BLOCK], uint8_t cryptogram[CRYPTOGRAM_LENGTH])
{
    for (size_t i = 0; i < CRYPTOGRAM_LENGTH; i++)
        cryptogram[i] = block[i] ^ block[CRYPTOGRAM_LENGTH + i];
}

static size_t pad(uint8_t *bytes, size_t length)
{
    bytes[length++] = 0x80;
    while (length % SM4_BLOCK)
        bytes[length++] = 0x00;
    return length;
}

size_t mac_frame(const struct apdu *command, uint8_t out[MAC_INPUT_MAX])
{
    apdu_encode(command, out);
    return pad(out, APDU_HEADER + 1 + command->lc - MAC_LENGTH);
}

void mac_compute(const uint8_t session_key[SM4_KEY], const uint8_t *blocks, size_t length,
                 uint8_t mac[MAC_LENGTH])
{
    uint8_t chain[SM4_BLOCK] = {0};
    for (size_t at = 0; at < length; at += SM4_BLOCK) {
        for (size_t i = 0; i < SM4_BLOCK; i++)
            chain[i] ^= blocks[at + i];
        sm4_encrypt(session_key, chain, sizeof chain, chain);
    }
    memcpy(mac, chain, MAC_LENGTH);
}

size_t plaintext_frame(const uint8_t *plain, size_t length, uint8_t *out)
{
    memmove(out + 1, plain, length);
    out[0] = (uint8_t)length++;
    return length % SM4_BLOCK ? pad(out, length) : length;
}

bool plaintext_unframe(const uint8_t *blocks, size_t length, size_t *plain_length)
{
    if (length == 0 || blocks[0] > PLAINTEXT_MAX || blocks[0] >= length)
        return false;
    uint8_t expected[APDU_MAX_DATA];
    *plain_length = blocks[0];
    return plaintext_frame(blocks + 1, *plain_length, expected) == length &&
           memcmp(expected, blocks, length) == 0;
}
