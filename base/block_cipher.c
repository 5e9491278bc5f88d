#include "block_cipher.h"

#include <openssl/evp.h>

static void free_context(void *context)
{
    EVP_CIPHER_CTX_free(context);
}

static bool fetch(struct block_cipher *cipher)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    if (cipher->is_fetched)
        return true;
    pthread_mutex_lock(&lock);
    if (!cipher->algorithm)
        cipher->algorithm = EVP_CIPHER_fetch(NULL, cipher->name, NULL);
    if (cipher->algorithm && !cipher->is_fetched)
        cipher->is_fetched = pthread_key_create(&cipher->own_context, free_context) == 0;
    pthread_mutex_unlock(&lock);
    return cipher->is_fetched;
}

static EVP_CIPHER_CTX *thread_context(struct block_cipher *cipher)
{
    EVP_CIPHER_CTX *context = pthread_getspecific(cipher->own_context);
    if (context)
        return context;
    context = EVP_CIPHER_CTX_new();
    if (context && EVP_CipherInit_ex2(context, cipher->algorithm, NULL, NULL, 1, NULL) &&
        pthread_setspecific(cipher->own_context, context) == 0)
        return context;
    EVP_CIPHER_CTX_free(context);
    return NULL;
}

bool block_cipher_run(struct block_cipher *cipher, const uint8_t *key, bool enciphers,
                      const uint8_t *in, size_t length, uint8_t *out)
{
    EVP_CIPHER_CTX *context = fetch(cipher) ? thread_context(cipher) : NULL;
    return context && EVP_CipherInit_ex2(context, NULL, key, NULL, enciphers, NULL) &&
           EVP_Cipher(context, out, in, (unsigned)length) == (int)length;
}
