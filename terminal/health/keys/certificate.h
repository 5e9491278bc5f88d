/* The root, issuer and SAM certificates of part 2, 8.10.2. */
#ifndef RHC_CERTIFICATE_H
#define RHC_CERTIFICATE_H

#include "sm.h"

enum certificate_kind {
    CERTIFICATE_ROOT,
    CERTIFICATE_ISSUER,
    CERTIFICATE_SAM,
};

enum {
    ROOT_CERTIFICATE_LENGTH = 175,
    ISSUER_CERTIFICATE_LENGTH = 180,
    SAM_CERTIFICATE_LENGTH = 190,
};

/* Completes a certificate whose descriptive fields are filled in: key, hash and signature. */
void certificate_sign(enum certificate_kind kind, uint8_t *certificate,
                      const uint8_t subject_key[SM2_PUBLIC_KEY],
                      const uint8_t signer_key[SM2_PRIVATE_KEY]);

/* Checks the format byte and the hash. */
bool certificate_is_whole(enum certificate_kind kind, const uint8_t *certificate);

/* And the signature. */
bool certificate_verify(enum certificate_kind kind, const uint8_t *certificate,
                        const uint8_t signer_key[SM2_PUBLIC_KEY]);

const uint8_t *certificate_public_key(enum certificate_kind kind, const uint8_t *certificate);

/* These return NULL, or what is wrong. */
const char *chain_verify(const uint8_t *root, const uint8_t *issuer, const uint8_t *sam);
const char *signature_verify(const uint8_t *sam, const uint8_t *message, size_t length,
                             const uint8_t signature[SM2_SIGNATURE]);

#endif
