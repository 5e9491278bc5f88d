/* Stands in for the chip's cipher and its source of noise. */
#include "chip.h"

#include <openssl/evp.h>
#include <stdio.h>
#include <stdlib.h>

static void sm4(const uint8_t key[BLOCK], uint8_t block[BLOCK], int enciphers)
{
    static EVP_CIPHER_CTX *context;
    const EVP_CIPHER *cipher = context ? NULL : EVP_sm4_ecb(); /* NULL keeps the last one */
    if (!context)
        context = EVP_CIPHER_CTX_new();
    if (!context || !EVP_CipherInit_ex(context, cipher, NULL, key, NULL, enciphers) ||
        EVP_Cipher(context, block, block, BLOCK) <= 0) {
        fputs("card-os: OpenSSL does not compute SM4 (OpenSSL 无法计算 SM4)\n", stderr);
        abort();
    }
}

void chip_encipher(const uint8_t key[BLOCK], uint8_t block[BLOCK])
{
    sm4(key, block, 1);
}

void chip_decipher(const uint8_t key[BLOCK], uint8_t block[BLOCK])
{
    sm4(key, block, 0);
}

/* An enciphered counter, so that each run of the gate is the same. A real card must not do so. */
void chip_random(uint8_t block[BLOCK])
{
    static const uint8_t seed[BLOCK] = "not a secret";
    static uint64_t counter;
    counter++;
    for (size_t i = 0; i < BLOCK; i++)
        block[i] = (uint8_t)(i < sizeof counter ? counter >> 8 * i : 0);
    chip_encipher(seed, block);
}
