/* Keys in a SAM, which then computes every cipher. Its exchanges are never traced. */
#ifndef RHC_SAM_KEYS_H
#define RHC_SAM_KEYS_H

#include "card_link.h"
#include "keyring.h"

enum { LONGEST_PIN = 32 };

struct sam_settings {
    const char *pin;         /* digits */
    const uint8_t *versions; /* of the keys that have versions */
    size_t version_count;
};

/* Takes the link, also if it fails. The PIN is sent again only if the SAM has accepted it. */
struct keyring *sam_keys_open(const struct key_catalog *catalog, struct card_link *link,
                              const struct sam_settings *settings, struct problem *problem);

#endif
