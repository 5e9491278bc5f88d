#include "sm.h"

#include <openssl/evp.h>
#include <openssl/rand.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

void openssl_require(bool worked, const char *algorithm)
{
    if (worked)
        return;
    fprintf(stderr, "rhctest: OpenSSL cannot compute %s; use a build of it with SM2, SM3 and SM4\n",
            algorithm);
    exit(3);
}

/* Fetching a cipher costs more than using it, so it is done once. */
static EVP_CIPHER *sm4_ecb;

static void fetch_sm4(void)
{
    sm4_ecb = EVP_CIPHER_fetch(NULL, "SM4-ECB", NULL);
}

static void sm4_run(const uint8_t *key, bool encrypt, const uint8_t *in, size_t length,
                    uint8_t *out)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fetch_sm4);
    EVP_CIPHER_CTX *context = EVP_CIPHER_CTX_new();
    bool worked = context && sm4_ecb &&
                  EVP_CipherInit_ex2(context, sm4_ecb, key, NULL, encrypt, NULL) &&
                  EVP_Cipher(context, out, in, (unsigned)length) == (int)length;
    EVP_CIPHER_CTX_free(context);
    openssl_require(worked, "SM4");
}

void sm4_encrypt(const uint8_t key[SM4_KEY], const uint8_t *in, size_t length, uint8_t *out)
{
    sm4_run(key, true, in, length, out);
}

void sm4_decrypt(const uint8_t key[SM4_KEY], const uint8_t *in, size_t length, uint8_t *out)
{
    sm4_run(key, false, in, length, out);
}

void sm3(const uint8_t *message, size_t length, uint8_t hash[SM3_HASH])
{
    openssl_require(EVP_Q_digest(NULL, "SM3", NULL, message, length, hash, NULL), "SM3");
}

void system_random(void *out, size_t length)
{
    openssl_require(RAND_bytes(out, (int)length) == 1, "random bytes");
}
