#include "certificate.h"

#include <string.h>

/* Tables 11, 15 and 17. The hash covers all before it, and the signature follows it. */
static const struct layout {
    uint8_t first_byte;
    size_t key_at;
    size_t hash_at;
} layouts[] = {
    [CERTIFICATE_ROOT] = {0x20, 15, 79},
    [CERTIFICATE_ISSUER] = {0x23, 19, 84},
    [CERTIFICATE_SAM] = {0x04, 30, 94},
};

void certificate_sign(enum certificate_kind kind, uint8_t *certificate,
                      const uint8_t subject_key[SM2_PUBLIC_KEY],
                      const uint8_t signer_key[SM2_PRIVATE_KEY])
{
    const struct layout *layout = &layouts[kind];
    uint8_t *hash = certificate + layout->hash_at;
    memcpy(certificate + layout->key_at, subject_key, SM2_PUBLIC_KEY);
    sm3(certificate, layout->hash_at, hash);
    sm2_sign(signer_key, hash, hash + SM3_HASH);
}

bool certificate_is_whole(enum certificate_kind kind, const uint8_t *certificate)
{
    const struct layout *layout = &layouts[kind];
    uint8_t hash[SM3_HASH];
    sm3(certificate, layout->hash_at, hash);
    return certificate[0] == layout->first_byte &&
           memcmp(hash, certificate + layout->hash_at, SM3_HASH) == 0;
}

bool certificate_verify(enum certificate_kind kind, const uint8_t *certificate,
                        const uint8_t signer_key[SM2_PUBLIC_KEY])
{
    const uint8_t *hash = certificate + layouts[kind].hash_at;
    return certificate_is_whole(kind, certificate) && sm2_verify(signer_key, hash, hash + SM3_HASH);
}

const uint8_t *certificate_public_key(enum certificate_kind kind, const uint8_t *certificate)
{
    return certificate + layouts[kind].key_at;
}

const char *chain_verify(const uint8_t *root, const uint8_t *issuer, const uint8_t *sam)
{
    const uint8_t *root_key = certificate_public_key(CERTIFICATE_ROOT, root);
    if (!certificate_verify(CERTIFICATE_ROOT, root, root_key))
        return _("the root certificate does not verify");
    if (!certificate_verify(CERTIFICATE_ISSUER, issuer, root_key))
        return _("the issuer's certificate does not verify under the root key");
    if (!certificate_verify(CERTIFICATE_SAM, sam,
                            certificate_public_key(CERTIFICATE_ISSUER, issuer)))
        return _("the SAM's certificate does not verify under the issuer's key");
    return NULL;
}

const char *signature_verify(const uint8_t *sam, const uint8_t *message, size_t length,
                             const uint8_t signature[SM2_SIGNATURE])
{
    uint8_t hash[SM3_HASH];
    sm3(message, length, hash);
    if (!sm2_verify(certificate_public_key(CERTIFICATE_SAM, sam), hash, signature))
        return _("the signature does not verify under the SAM's key");
    return NULL;
}
