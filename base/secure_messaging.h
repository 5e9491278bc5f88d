/*
 * Part 2, 8.4 to 8.7. The functions that frame data use no cipher, so they serve a SAM too; those
 * that take a key use SM4 in the place of SM1.
 */
#ifndef RHC_SECURE_MESSAGING_H
#define RHC_SECURE_MESSAGING_H

#include "apdu.h"
#include "sm.h"

enum {
    FACTOR_LENGTH = 8,
    CHALLENGE_LENGTH = 8,
    CRYPTOGRAM_LENGTH = 8,
    MAC_LENGTH = 4,
    MAC_INPUT_MAX = 272,
    /* The longest plaintext that still fits one command beside its MAC. */
    PLAINTEXT_MAX = 239,
};

/* What a master key is diversified by. */
struct key_factors {
    uint8_t card[FACTOR_LENGTH];
    uint8_t province[FACTOR_LENGTH];
};

/* The first byte of the city code as two ASCII digits, then six ASCII zeros. */
void province_factor_of(uint8_t city_code_start, uint8_t factor[FACTOR_LENGTH]);

/* 8.5. Level 2 goes by the province, then the card; level 1 by the card; level 0 copies. */
void key_diversify(const uint8_t master[SM4_KEY], unsigned levels,
                   const struct key_factors *factors, uint8_t key[SM4_KEY]);

/* 8.6. */
void session_key_derive(const uint8_t key[SM4_KEY], const uint8_t challenge[CHALLENGE_LENGTH],
                        uint8_t session_key[SM4_KEY]);

/* 8.7.4: the block to encipher, and the cryptogram from the enciphered block. */
void cryptogram_frame(const uint8_t original[CRYPTOGRAM_LENGTH], uint8_t block[SM4_BLOCK]);
void cryptogram_fold(const uint8_t block[SM4_BLOCK], uint8_t cryptogram[CRYPTOGRAM_LENGTH]);

/*
 * 8.4.3.5: the padded input for the MAC that ends the command's data field. Lc counts the MAC, and
 * must be at least MAC_LENGTH. Returns the length.
 */
size_t mac_frame(const struct apdu *command, uint8_t out[MAC_INPUT_MAX]);
void mac_compute(const uint8_t session_key[SM4_KEY], const uint8_t *blocks, size_t length,
                 uint8_t mac[MAC_LENGTH]);

/* 8.4.4.3: length byte, at most PLAINTEXT_MAX bytes, padding. Returns the length. */
size_t plaintext_frame(const uint8_t *plain, size_t length, uint8_t *out);

/* 8.4.4.4: finds the length of the plaintext at `blocks + 1`. False if the framing is wrong. */
bool plaintext_unframe(const uint8_t *blocks, size_t length, size_t *plain_length);

#endif
