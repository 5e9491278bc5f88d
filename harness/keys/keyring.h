/* A card family's keys, and whoever computes with them: software, or a SAM. */
#ifndef RHC_KEYRING_H
#define RHC_KEYRING_H

#include "problem.h"
#include "secure_messaging.h"

enum {
    MOST_KEYS = 32,
    FIRST_KEY_VERSION = 0x01,
};

/* A bit for each key, by its place in the catalog. */
typedef uint32_t key_set;
#define KEY(key) ((key_set)1 << (key))

struct key_spec {
    const char *name;
    uint8_t id; /* P2 on the card */
    uint8_t levels;
    uint8_t sam_index;
    bool secures_messages;
    bool has_versions;
};

struct key_catalog {
    size_t count;
    struct key_spec keys[MOST_KEYS];
};

/* All that makes one session key. */
struct key_use {
    size_t key;
    uint8_t version;
    const struct key_factors *factors;
    const uint8_t *challenge;
};

struct keyring;

/* No key ever leaves a provider. Input is whole blocks, padded by the caller. */
struct key_operations {
    bool (*has)(struct keyring *keyring, size_t key, uint8_t version);
    bool (*encipher)(struct keyring *keyring, const struct key_use *use, uint8_t *blocks,
                     size_t length, struct problem *problem);
    bool (*mac)(struct keyring *keyring, const struct key_use *use, const uint8_t *blocks,
                size_t length, uint8_t mac[MAC_LENGTH], struct problem *problem);
    void (*close)(struct keyring *keyring);
};

/* The first member of each provider. */
struct keyring {
    const struct key_operations *operations;
    struct key_catalog catalog; /* with the profile's ids and levels */
    const char *cipher;         /* the one that really runs, for reports */
    bool certifies;             /* a SAM, and not the reference SAM or its like */
};

bool keyring_has(struct keyring *keyring, size_t key, uint8_t version);

/* Those of `keys` whose first version is not at hand. */
key_set keyring_missing(struct keyring *keyring, key_set keys);

/* The names, parted by commas, in a new string. */
char *keyring_names(const struct keyring *keyring, key_set keys);

/* Part 2, 8.7.4. */
bool keyring_cryptogram(struct keyring *keyring, const struct key_use *use,
                        const uint8_t original[CRYPTOGRAM_LENGTH],
                        uint8_t cryptogram[CRYPTOGRAM_LENGTH], struct problem *problem);

/* Replaces the command's data by its enciphered form (8.4.4). */
bool keyring_encipher(struct keyring *keyring, const struct key_use *use, struct apdu *command,
                      struct problem *problem);

/* Adds the MAC to the command's data (8.4.3). */
bool keyring_add_mac(struct keyring *keyring, const struct key_use *use, struct apdu *command,
                     struct problem *problem);

void keyring_close(struct keyring *keyring);

#endif
