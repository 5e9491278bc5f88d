#include "file_digest.h"

#include "os/filesystem.h"
#include "sm.h"

#include <openssl/evp.h>
#include <openssl/sha.h>

static bool hash_stream(FILE *file, uint8_t hash[SHA256_DIGEST_LENGTH])
{
    uint8_t block[16384];
    EVP_MD_CTX *context = EVP_MD_CTX_new();
    openssl_require(context && EVP_DigestInit_ex(context, EVP_sha256(), NULL), "SHA-256");
    for (size_t length = 0; (length = fread(block, 1, sizeof block, file)) > 0;)
        openssl_require(EVP_DigestUpdate(context, block, length), "SHA-256");
    openssl_require(EVP_DigestFinal_ex(context, hash, NULL), "SHA-256");
    EVP_MD_CTX_free(context);
    return !ferror(file);
}

char *file_digest(const char *path)
{
    uint8_t hash[SHA256_DIGEST_LENGTH];
    char hex[2 * sizeof hash + 1] = "";
    FILE *file = stream_open(path, STREAM_READ);
    if (!file)
        return NULL;
    bool read = hash_stream(file, hash);
    fclose(file);
    for (size_t i = 0; i < sizeof hash; i++)
        string_append(hex, sizeof hex, "%02x", hash[i]);
    return read ? string_copy(hex) : NULL;
}
