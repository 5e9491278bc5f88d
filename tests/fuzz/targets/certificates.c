/* A byte of choices, the certificates of root, issuer and SAM, and a signature by the SAM. */
#include "fuzz_target.h"
#include "test_keys.h"

#include <string.h>

/* Mends the hashes, so that damaged keys reach SM2. */
enum { HASH_AGAIN = 1 };

struct signed_chain {
    uint8_t root[ROOT_CERTIFICATE_LENGTH];
    uint8_t issuer[ISSUER_CERTIFICATE_LENGTH];
    uint8_t sam[SAM_CERTIFICATE_LENGTH];
    uint8_t signature[SM2_SIGNATURE];
};

static const uint8_t message[] = "a visit";

static const struct signed_chain *genuine(void)
{
    static struct signed_chain chain;
    if (!chain.root[0]) {
        uint8_t hash[SM3_HASH];
        memcpy(chain.root, test_chain()->root, sizeof chain.root);
        memcpy(chain.issuer, test_chain()->issuer, sizeof chain.issuer);
        memcpy(chain.sam, test_chain()->sam, sizeof chain.sam);
        sm3(message, sizeof message, hash);
        sm2_sign(test_chain()->sam_private_key, hash, chain.signature);
    }
    return &chain;
}

static void print_sample(FILE *out, struct prng *prng)
{
    print_random_bytes(out, prng, 1);
    fwrite(genuine(), sizeof(struct signed_chain), 1, out);
}

static void hash_again(uint8_t *certificate, size_t length)
{
    size_t hash_at = length - SM2_SIGNATURE - SM3_HASH;
    sm3(certificate, hash_at, certificate + hash_at);
}

static bool accepts(struct input input)
{
    struct signed_chain chain = {0};
    uint8_t choices = input_byte(&input);
    memcpy(&chain, input.bytes, size_min(input.length, sizeof chain));
    if (choices & HASH_AGAIN) {
        hash_again(chain.root, sizeof chain.root);
        hash_again(chain.issuer, sizeof chain.issuer);
        hash_again(chain.sam, sizeof chain.sam);
    }
    const char *chain_fault = chain_verify(chain.root, chain.issuer, chain.sam);
    const char *signature_fault =
        signature_verify(chain.sam, message, sizeof message, chain.signature);
    bool verified = !chain_fault && !signature_fault;
    insist(verified == (memcmp(&chain, genuine(), sizeof chain) == 0),
           "only the genuine chain verifies");
    return verified;
}

const struct fuzz_target certificates_target = {"certificates", print_sample, accepts, 25};
