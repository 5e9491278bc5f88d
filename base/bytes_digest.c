#include "bytes_digest.h"

#include "hex.h"
#include "sm.h"

#include <ctype.h>
#include <openssl/sha.h>

char *bytes_digest(const uint8_t *bytes, size_t length)
{
    uint8_t hash[SHA256_DIGEST_LENGTH] = {0};
    char *hex = memory_new(2 * sizeof hash + 1);
    openssl_require(SHA256(bytes, length, hash) != NULL, "SHA-256");
    hex_encode(hash, sizeof hash, hex);
    for (char *digit = hex; *digit; digit++)
        *digit = (char)tolower((unsigned char)*digit);
    return hex;
}
