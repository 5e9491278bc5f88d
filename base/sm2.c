/* OpenSSL 3.0 lets no caller choose the nonce, so signing is spelt out on its curve arithmetic. */
#include "sm.h"

#include <openssl/core_names.h>
#include <openssl/ec.h>
#include <openssl/evp.h>
#include <openssl/obj_mac.h>
#include <string.h>

enum { NUMBER = 32, DER_SIGNATURE_MAX = 72 };

struct curve {
    EC_GROUP *group;
    BN_CTX *numbers;
};

static struct curve curve_open(void)
{
    struct curve curve = {EC_GROUP_new_by_curve_name(NID_sm2), BN_CTX_secure_new()};
    openssl_require(curve.group && curve.numbers, "SM2");
    BN_CTX_start(curve.numbers);
    return curve;
}

static void curve_close(struct curve *curve)
{
    BN_CTX_end(curve->numbers);
    BN_CTX_free(curve->numbers);
    EC_GROUP_free(curve->group);
}

/* A number that lives as long as the curve; zero if `bytes` is NULL. */
static BIGNUM *number(struct curve *curve, const uint8_t *bytes)
{
    BIGNUM *value = BN_CTX_get(curve->numbers);
    openssl_require(value && (!bytes || BN_bin2bn(bytes, NUMBER, value)), "SM2");
    return value;
}

static void put_pair(const BIGNUM *first, const BIGNUM *second, uint8_t *out)
{
    BN_bn2binpad(first, out, NUMBER);
    BN_bn2binpad(second, out + NUMBER, NUMBER);
}

static bool multiply_base(struct curve *curve, const BIGNUM *scalar, BIGNUM *x, BIGNUM *y)
{
    EC_POINT *point = EC_POINT_new(curve->group);
    bool worked = point && EC_POINT_mul(curve->group, point, scalar, NULL, NULL, curve->numbers) &&
                  EC_POINT_get_affine_coordinates(curve->group, point, x, y, curve->numbers);
    EC_POINT_free(point);
    return worked;
}

void sm2_public_key(const uint8_t private_key[SM2_PRIVATE_KEY], uint8_t public_key[SM2_PUBLIC_KEY])
{
    struct curve curve = curve_open();
    BIGNUM *x = number(&curve, NULL);
    BIGNUM *y = number(&curve, NULL);
    openssl_require(multiply_base(&curve, number(&curve, private_key), x, y), "SM2");
    put_pair(x, y, public_key);
    curve_close(&curve);
}

/* r = e + x(kG) and s = (k - rd) / (1 + d), modulo the order (GB/T 32918.2). */
bool sm2_sign_with_nonce(const uint8_t private_key[SM2_PRIVATE_KEY], const uint8_t hash[SM3_HASH],
                         const uint8_t nonce[SM2_PRIVATE_KEY], uint8_t signature[SM2_SIGNATURE])
{
    struct curve curve = curve_open();
    BN_CTX *pool = curve.numbers;
    const BIGNUM *order = EC_GROUP_get0_order(curve.group);
    BIGNUM *d = number(&curve, private_key);
    BIGNUM *k = number(&curve, nonce);
    BIGNUM *r = number(&curve, NULL);
    BIGNUM *s = number(&curve, NULL);
    BIGNUM *sum = number(&curve, NULL);
    bool valid = BN_cmp(k, order) < 0 && multiply_base(&curve, k, r, NULL) &&
                 BN_mod_add(r, r, number(&curve, hash), order, pool) && !BN_is_zero(r) &&
                 BN_mod_add(sum, r, k, order, pool) && !BN_is_zero(sum) &&
                 BN_mod_mul(s, r, d, order, pool) && BN_mod_sub(s, k, s, order, pool) &&
                 BN_add_word(d, 1) && BN_mod_inverse(sum, d, order, pool) &&
                 BN_mod_mul(s, s, sum, order, pool) && !BN_is_zero(s);
    if (valid)
        put_pair(r, s, signature);
    curve_close(&curve);
    return valid;
}

void sm2_sign(const uint8_t private_key[SM2_PRIVATE_KEY], const uint8_t hash[SM3_HASH],
              uint8_t signature[SM2_SIGNATURE])
{
    uint8_t seed[SM2_PRIVATE_KEY + SM3_HASH + 1];
    uint8_t nonce[SM3_HASH];
    memcpy(seed, private_key, SM2_PRIVATE_KEY);
    memcpy(seed + SM2_PRIVATE_KEY, hash, SM3_HASH);
    bool done = false;
    for (unsigned attempt = 0; attempt <= UINT8_MAX && !done; attempt++) {
        seed[sizeof seed - 1] = (uint8_t)attempt;
        sm3(seed, sizeof seed, nonce);
        done = sm2_sign_with_nonce(private_key, hash, nonce, signature);
    }
    bytes_wipe(seed, sizeof seed);
    bytes_wipe(nonce, sizeof nonce);
    openssl_require(done, "SM2");
}

/* NULL if the point is not on the curve. */
static EVP_PKEY *import_public_key(const uint8_t *public_key)
{
    uint8_t point[1 + SM2_PUBLIC_KEY] = {POINT_CONVERSION_UNCOMPRESSED};
    memcpy(point + 1, public_key, SM2_PUBLIC_KEY);
    char group[] = "SM2";
    OSSL_PARAM parameters[] = {
        OSSL_PARAM_construct_utf8_string(OSSL_PKEY_PARAM_GROUP_NAME, group, 0),
        OSSL_PARAM_construct_octet_string(OSSL_PKEY_PARAM_PUB_KEY, point, sizeof point),
        OSSL_PARAM_construct_end(),
    };
    EVP_PKEY_CTX *context = EVP_PKEY_CTX_new_from_name(NULL, "SM2", NULL);
    openssl_require(context && EVP_PKEY_fromdata_init(context) > 0, "SM2");
    EVP_PKEY *key = NULL;
    EVP_PKEY_fromdata(context, &key, EVP_PKEY_PUBLIC_KEY, parameters);
    EVP_PKEY_CTX_free(context);
    return key;
}

static size_t signature_to_der(const uint8_t *signature, uint8_t der[DER_SIGNATURE_MAX])
{
    ECDSA_SIG *pair = ECDSA_SIG_new();
    openssl_require(pair && ECDSA_SIG_set0(pair, BN_bin2bn(signature, NUMBER, NULL),
                                           BN_bin2bn(signature + NUMBER, NUMBER, NULL)),
                    "SM2");
    int length = i2d_ECDSA_SIG(pair, &der);
    ECDSA_SIG_free(pair);
    openssl_require(length > 0, "SM2");
    return (size_t)length;
}

bool sm2_verify(const uint8_t public_key[SM2_PUBLIC_KEY], const uint8_t hash[SM3_HASH],
                const uint8_t signature[SM2_SIGNATURE])
{
    EVP_PKEY *key = import_public_key(public_key);
    if (!key)
        return false;
    uint8_t der[DER_SIGNATURE_MAX];
    size_t length = signature_to_der(signature, der);
    EVP_PKEY_CTX *context = EVP_PKEY_CTX_new_from_pkey(NULL, key, NULL);
    openssl_require(context && EVP_PKEY_verify_init(context) > 0, "SM2");
    bool valid = EVP_PKEY_verify(context, der, length, hash, SM3_HASH) == 1;
    EVP_PKEY_CTX_free(context);
    EVP_PKEY_free(key);
    return valid;
}
