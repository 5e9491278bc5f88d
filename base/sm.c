#include "sm.h"

#include "block_cipher.h"
#include "rescue.h"

#include <openssl/evp.h>
#include <openssl/rand.h>

void openssl_require(bool worked, const char *algorithm)
{
    if (worked)
        return;
    struct problem cause;
    problem_set(&cause, _("OpenSSL cannot compute %s; use a build of it with SM2, SM3 and SM4"),
                algorithm);
    abandon(&cause);
}

static void sm4_run(const uint8_t *key, bool encrypt, const uint8_t *in, size_t length,
                    uint8_t *out)
{
    static struct block_cipher sm4 = {.name = "SM4-ECB"};
    openssl_require(block_cipher_run(&sm4, key, encrypt, in, length, out), "SM4");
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
