/* A card family's keys, and whoever computes with them: software, or a SAM. */
#ifndef RHC_KEYRING_H
#define RHC_KEYRING_H

#include "problem.h"

enum {
    MOST_KEYS = 32,
    LONGEST_KEY = 16,
    FIRST_KEY_VERSION = 0x01,
};

/* A bit for each key, by its place in the catalog. */
typedef uint32_t key_set;
#define KEY(key) ((key_set)1 << (key))

struct key_spec {
    const char *name;
    uint8_t id;     /* by which commands name it */
    uint8_t levels; /* of diversification */
    uint8_t sam_index;
    bool secures_messages;
    bool has_versions;
    uint8_t length;
};

struct key_catalog {
    size_t count;
    struct key_spec keys[MOST_KEYS];
};

/* All that makes one session key. */
struct key_use {
    size_t key;
    uint8_t version;
    const void *factors; /* what the family diversifies by */
    const uint8_t *challenge;
};

struct keyring;

/* No key leaves a provider but through `reveal`. Input is whole blocks, padded by the caller. */
struct key_operations {
    bool (*has)(struct keyring *keyring, size_t key, uint8_t version);
    bool (*encipher)(struct keyring *keyring, const struct key_use *use, uint8_t *blocks,
                     size_t length, struct problem *problem);
    bool (*mac)(struct keyring *keyring, const struct key_use *use, const uint8_t *blocks,
                size_t length, uint8_t *mac, struct problem *problem);
    void (*close)(struct keyring *keyring);
    /* NULL for a SAM. */
    bool (*reveal)(struct keyring *keyring, size_t key, uint8_t version, uint8_t *value);
};

/* The first member of each provider. */
struct keyring {
    const struct key_operations *operations;
    struct key_catalog catalog; /* with the profile's ids and levels */
    const char *cipher;         /* the one that really runs, for reports */
    bool certifies;             /* it runs a real card's cipher */
};

bool keyring_has(struct keyring *keyring, size_t key, uint8_t version);

/* For a key that goes to the card in plain. `value` has the key's length, and is the caller's to
 * wipe. False if the key is not at hand, or in a SAM. */
bool keyring_reveal(struct keyring *keyring, size_t key, uint8_t *value);

/* Those of `keys` whose first version is not at hand. */
key_set keyring_missing(struct keyring *keyring, key_set keys);

/* The names, parted by commas, in a new string. */
char *keyring_names(const struct keyring *keyring, key_set keys);

void keyring_close(struct keyring *keyring);

#endif
