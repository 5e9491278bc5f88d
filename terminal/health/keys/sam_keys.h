/* Keys in a SAM, which then computes every cipher. Its exchanges are never traced. */
#ifndef RHC_SAM_KEYS_H
#define RHC_SAM_KEYS_H

#include "key_system.h"

/* Takes the link, also if it fails. The PIN is sent again only if the SAM has accepted it. */
struct keyring *sam_keys_open(const struct key_catalog *catalog, struct card_link *link,
                              const struct sam_settings *settings, struct problem *problem);

#endif
