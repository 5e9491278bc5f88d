#include "sm.h"

#include "rescue.h"

#include <openssl/evp.h>
#include <openssl/rand.h>
#include <pthread.h>

void openssl_require(bool worked, const char *algorithm)
{
    if (worked)
        return;
    struct problem cause;
    problem_set(&cause, _("OpenSSL cannot compute %s; use a build of it with SM2, SM3 and SM4"),
                algorithm);
    abandon(&cause);
}

/* Making a context costs more than using it, so each thread keeps one. */
static EVP_CIPHER *sm4_ecb;
static pthread_key_t own_context;

static void free_context(void *context)
{
    EVP_CIPHER_CTX_free(context);
}

static void set_up_sm4(void)
{
    sm4_ecb = EVP_CIPHER_fetch(NULL, "SM4-ECB", NULL);
    if (pthread_key_create(&own_context, free_context) != 0)
        sm4_ecb = NULL;
}

static EVP_CIPHER_CTX *thread_context(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, set_up_sm4);
    openssl_require(sm4_ecb, "SM4");
    EVP_CIPHER_CTX *context = pthread_getspecific(own_context);
    if (!context) {
        context = EVP_CIPHER_CTX_new();
        openssl_require(context && EVP_CipherInit_ex2(context, sm4_ecb, NULL, NULL, 1, NULL) &&
                            pthread_setspecific(own_context, context) == 0,
                        "SM4");
    }
    return context;
}

static void sm4_run(const uint8_t *key, bool encrypt, const uint8_t *in, size_t length,
                    uint8_t *out)
{
    EVP_CIPHER_CTX *context = thread_context();
    openssl_require(EVP_CipherInit_ex2(context, NULL, key, NULL, encrypt, NULL) &&
                        EVP_Cipher(context, out, in, (unsigned)length) == (int)length,
                    "SM4");
}

void sm4_forget(void)
{
    uint8_t zeros[SM4_BLOCK] = {0};
    sm4_encrypt(zeros, zeros, sizeof zeros, zeros);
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
    openssl_require(RAND_bytes(out, (int)length) == 1, "RAND_bytes");
}
