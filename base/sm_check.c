#include "rescue.h"
#include "sm.h"

#include <string.h>

static void use_each_algorithm(void *unused)
{
    (void)unused;
    uint8_t hash[SM3_HASH];
    uint8_t block[SM4_BLOCK];
    uint8_t public_key[SM2_PUBLIC_KEY];
    uint8_t signature[SM2_SIGNATURE];
    sm3((const uint8_t *)"abc", 3, hash);
    sm4_encrypt(hash, hash, sizeof block, block);
    sm4_decrypt(hash, block, sizeof block, block);
    openssl_require(memcmp(block, hash, sizeof block) == 0, "SM4");
    sm2_public_key(hash, public_key);
    sm2_sign(hash, hash, signature);
    openssl_require(sm2_verify(public_key, hash, signature), "SM2");
}

bool sm_available(struct problem *problem)
{
    return rescue_run(use_each_algorithm, NULL, problem);
}
