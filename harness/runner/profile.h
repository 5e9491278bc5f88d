/* The profile: what the user says of the card, its keys and the rig. */
#ifndef RHC_PROFILE_H
#define RHC_PROFILE_H

#include "family.h"
#include "sm.h"

struct profile_key {
    size_t key;
    uint8_t version;
    uint8_t value[LONGEST_KEY];
};

/* Strings are owned, and NULL where the profile is silent. */
struct profile {
    const struct family *family;
    char *folder;
    char *name;
    bool erases;
    bool has_card_factor;
    uint8_t card_factor[LONGEST_FACTORS];

    struct key_catalog catalog; /* with the profile's ids and levels */
    bool uses_sam;
    char *key_file;
    size_t key_count;
    struct profile_key *keys;

    char *sam_target;
    size_t sam_version_count;
    uint8_t sam_versions[8];

    char *restore;
    char *tear;
    char *tear_recovery;
    unsigned rig_timeout;
    unsigned rig_steps;
    unsigned rig_pulls;

    unsigned read_ms;
    unsigned write_ms;
};

/*
 * The family that a profile names, and else the default. Reading the profile reports any mistake.
 * `text` may be NULL.
 */
const struct family *profile_family(const char *text);

/* The profile that says nothing. */
void profile_init(struct profile *profile, const struct family *family);

/* These add to a profile. A problem names the file, the line and the cure, and never a key's value.
 */
bool profile_read_file_text(struct profile *profile, const char *text, const char *path,
                            struct problem *problem);
bool profile_read_text(struct profile *profile, const char *text, const char *origin,
                       struct problem *problem);

/*
 * The digest is of the settings, whatever their spelling, and leaves the keys out. The key check is
 * four bytes of a hash over all keys: enough to notice a change, and too little to find a key by.
 */
struct fingerprint {
    char digest[2 * SM3_HASH + 1];
    char key_check[9];
};
struct fingerprint profile_fingerprint(const struct profile *profile);

/* Wipes the keys too. */
void profile_free(struct profile *profile);

#endif
