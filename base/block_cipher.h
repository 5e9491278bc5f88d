/* One block cipher of OpenSSL's. Making a context costs more than using it, so each thread keeps
 * one. */
#ifndef RHC_BLOCK_CIPHER_H
#define RHC_BLOCK_CIPHER_H

#include "bytes.h"

#include <pthread.h>

/* A static one, of which only the name is given. */
struct block_cipher {
    const char *name; /* OpenSSL's, of the ECB mode */
    void *algorithm;
    pthread_key_t own_context;
    _Atomic bool is_fetched;
};

/* Whole blocks. False if OpenSSL does not have the cipher, or fails. */
bool block_cipher_run(struct block_cipher *cipher, const uint8_t *key, bool enciphers,
                      const uint8_t *in, size_t length, uint8_t *out);

#endif
