/* DES and two-key 3DES, and what the SmartCOS manual's chapter 7 builds on them. */
#ifndef RHC_DES_H
#define RHC_DES_H

#include "problem.h"

enum {
    DES_BLOCK = 8,
    DES_KEY = 8,
    TRIPLE_DES_KEY = 16,
    DES_MAC = 4,
};

/* The length chooses the cipher (7.1). */
struct des_key {
    uint8_t length;
    uint8_t value[TRIPLE_DES_KEY];
};

struct des_key des_key_of(const uint8_t *value, size_t length);

/* False, with the cause, if this OpenSSL has no 3DES. Without it the others `abandon`. */
bool des_available(struct problem *problem);

/* Whole blocks, each alone and in place. */
void des_encipher(const struct des_key *key, uint8_t *blocks, size_t length);
void des_decipher(const struct des_key *key, uint8_t *blocks, size_t length);

/* 7.3.1, which pads the data itself. A `start` of NULL is eight 00. */
void des_mac(const struct des_key *key, const uint8_t *start, const uint8_t *data, size_t length,
             uint8_t mac[DES_MAC]);

/* 7.4.1: a length byte, at most 255 bytes and the padding, enciphered. Returns the length. */
size_t des_seal(const struct des_key *key, const uint8_t *data, size_t length, uint8_t *out);

/* 7.5.2. */
struct des_key des_diversify(const struct des_key *master, const uint8_t factor[DES_BLOCK]);

/* 7.5.3: the DES key that is this block, enciphered. */
struct des_key des_session_key(const struct des_key *key, const uint8_t block[DES_BLOCK]);

/* The DES key that is the XOR of the halves. A DES key stays as it is. */
struct des_key des_fold(const struct des_key *key);

/* Wipes the key schedule that this thread has kept. */
void des_forget(void);

#endif
