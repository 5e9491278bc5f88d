#include "test_keys.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>

static void hash_label(const char *name, uint8_t version, uint8_t hash[SM3_HASH])
{
    char label[64];
    snprintf(label, sizeof label, "rhctest %s.%02X", name, version);
    sm3((const uint8_t *)label, strlen(label), hash);
}

void test_master_key(const char *name, uint8_t version, uint8_t key[SM4_KEY])
{
    uint8_t hash[SM3_HASH];
    hash_label(name, version, hash);
    memcpy(key, hash, SM4_KEY);
}

/* The fields before each public key (part 2, tables 11, 15 and 17). */
static struct test_chain chain = {
    .root = "\x20"                      /* header */
            "\0\0\0\x01"                /* application */
            "\0\x40\x02\x03"            /* key length, SM2, SM3 */
            "\x91\x56\0\x01\x32"        /* provider */
            "\x01",                     /* root key index */
    .issuer = "\x23"                    /* header */
              "\0\0\0\x01"              /* application */
              "\x02"                    /* format */
              "\x99\x99\0\x01"          /* issuer */
              "\x12\x99"                /* expiry */
              "\0\0\x01"                /* record number */
              "\x02\x03\0\x40",         /* SM2, SM3, key length */
    .sam = "\x04"                       /* format */
           "\x99\x99\0\0\0\0\0\0\0\x01" /* SAM number */
           "\0\0\x01"                   /* serial */
           "\x12\x99"                   /* expiry */
           "RHCTEST\0\0\0"              /* organisation */
           "\x02\x03\0\x40",            /* SM2, SM3, key length */
};

static void certify(enum certificate_kind kind, uint8_t *certificate, const uint8_t *subject_key,
                    const uint8_t *signer_key)
{
    uint8_t public_key[SM2_PUBLIC_KEY];
    sm2_public_key(subject_key, public_key);
    certificate_sign(kind, certificate, public_key, signer_key);
}

static void sign_chain(void)
{
    enum { ROOT_KEY_INDEX_AT = 83 };
    uint8_t root_key[SM2_PRIVATE_KEY];
    uint8_t issuer_key[SM2_PRIVATE_KEY];
    hash_label("root", 1, root_key);
    hash_label("issuer", 1, issuer_key);
    hash_label("SAM", 1, chain.sam_private_key);
    chain.issuer[ROOT_KEY_INDEX_AT] = 1;
    certify(CERTIFICATE_ROOT, chain.root, root_key, root_key);
    certify(CERTIFICATE_ISSUER, chain.issuer, issuer_key, root_key);
    certify(CERTIFICATE_SAM, chain.sam, chain.sam_private_key, issuer_key);
}

const struct test_chain *test_chain(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, sign_chain);
    return &chain;
}
