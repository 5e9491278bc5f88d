/* The built-in test keys and test certificates. They are public, and protect nothing. */
#ifndef RHC_TEST_KEYS_H
#define RHC_TEST_KEYS_H

#include "certificate.h"

enum { TEST_KEY_VERSIONS = 2 };

/* The first half of the SM3 hash of, for example, "rhctest RK1_DF01.01". */
void test_master_key(const char *name, uint8_t version, uint8_t key[SM4_KEY]);

struct test_chain {
    uint8_t root[ROOT_CERTIFICATE_LENGTH];
    uint8_t issuer[ISSUER_CERTIFICATE_LENGTH];
    uint8_t sam[SAM_CERTIFICATE_LENGTH];
    uint8_t sam_private_key[SM2_PRIVATE_KEY];
};

const struct test_chain *test_chain(void);

#endif
