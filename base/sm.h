/*
 * SM4, SM3 and SM2 from OpenSSL. If the library cannot compute them, they `abandon`: no verdict may
 * rest on a cipher that did not run.
 */
#ifndef RHC_SM_H
#define RHC_SM_H

#include "problem.h"

enum {
    SM4_BLOCK = 16,
    SM4_KEY = 16,
    SM3_HASH = 32,
    SM2_PRIVATE_KEY = 32,
    SM2_PUBLIC_KEY = 64, /* x, then y */
    SM2_SIGNATURE = 64,  /* r, then s */
};

/* Tries each of them once, so that a run need not find out with the card changed. */
bool sm_available(struct problem *problem);

/* ECB over whole blocks. `in` and `out` may be the same. */
void sm4_encrypt(const uint8_t key[SM4_KEY], const uint8_t *in, size_t length, uint8_t *out);
void sm4_decrypt(const uint8_t key[SM4_KEY], const uint8_t *in, size_t length, uint8_t *out);

/* Wipes the last key that this thread used. */
void sm4_forget(void);

void sm3(const uint8_t *message, size_t length, uint8_t hash[SM3_HASH]);

void sm2_public_key(const uint8_t private_key[SM2_PRIVATE_KEY], uint8_t public_key[SM2_PUBLIC_KEY]);

/* Signs a bare hash, with no ZA. The nonce follows from key and hash, so a seeded run repeats. */
void sm2_sign(const uint8_t private_key[SM2_PRIVATE_KEY], const uint8_t hash[SM3_HASH],
              uint8_t signature[SM2_SIGNATURE]);

/* False if this nonce gives no signature. */
bool sm2_sign_with_nonce(const uint8_t private_key[SM2_PRIVATE_KEY], const uint8_t hash[SM3_HASH],
                         const uint8_t nonce[SM2_PRIVATE_KEY], uint8_t signature[SM2_SIGNATURE]);

bool sm2_verify(const uint8_t public_key[SM2_PUBLIC_KEY], const uint8_t hash[SM3_HASH],
                const uint8_t signature[SM2_SIGNATURE]);

void system_random(void *out, size_t length);

/* Abandons as above unless `worked`. */
void openssl_require(bool worked, const char *algorithm);

#endif
