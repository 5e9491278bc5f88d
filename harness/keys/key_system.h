/* All that the harness knows of a family's keys, their cipher and its SAM. */
#ifndef RHC_KEY_SYSTEM_H
#define RHC_KEY_SYSTEM_H

#include "card_link.h"
#include "keyring.h"

enum {
    LONGEST_PIN = 32,
    LONGEST_FACTORS = 16,
};

/* What software keys compute with. `key` is the card's own; a session key is the cipher's affair.
 */
struct software_keying {
    const char *cipher;      /* an N_() message, for reports */
    size_t factors_size;     /* of a key_use's, at most LONGEST_FACTORS */
    bool is_the_real_cipher; /* that of a real card, so a pass with it certifies */
    bool (*is_available)(struct problem *problem);
    /* These four are NULL where the terminal has the keys revealed, and computes by itself. */
    void (*diversify)(const uint8_t *master, unsigned levels, const void *factors, uint8_t *key);
    void (*encipher)(const uint8_t *key, const uint8_t *challenge, uint8_t *blocks, size_t length);
    void (*mac)(const uint8_t *key, const uint8_t *challenge, const uint8_t *blocks, size_t length,
                uint8_t *mac);
    void (*forget)(void); /* wipes what it has kept of any key */

    /* The public keys of the reference card. */
    void (*test_key)(const char *name, uint8_t version, uint8_t *value);
    uint8_t test_key_versions;
    const char *test_keys_label; /* an N_() message, where real cards have them too; else NULL */
};

struct sam_settings {
    const char *pin;         /* digits */
    const uint8_t *versions; /* of the keys that have versions */
    size_t version_count;
};

struct key_system {
    const struct key_catalog *catalog;
    const struct software_keying *software;

    /* What a profile may say. With 0 or NULL, that setting is refused. */
    size_t card_factor_length;
    unsigned most_levels;
    unsigned most_sam_version;
    bool (*check_id)(uint8_t id, struct problem *problem);

    /* Takes the link, also if it fails. NULL where the family has no SAM. */
    struct keyring *(*open_sam)(const struct key_catalog *catalog, struct card_link *link,
                                const struct sam_settings *settings, struct problem *problem);
};

#endif
