#include "hex.h"
#include "profile.h"

#include <stdlib.h>
#include <string.h>

static const char *or_empty(const char *text)
{
    return text ? text : "";
}

static char *canonical_text(const struct profile *p)
{
    struct string_stream text;
    FILE *out = string_stream_open(&text);
    fprintf(out, "%s\n%s\n%d\n%s\n", or_empty(p->name),
            p->has_card_factor
                ? hex_excerpt(p->card_factor, p->family->keys->card_factor_length).text
                : "",
            p->uses_sam,
            p->sam_version_count ? hex_excerpt(p->sam_versions, p->sam_version_count).text
                                 : VERBATIM("no data"));
    for (const struct key_spec *key = p->catalog.keys; key < p->catalog.keys + p->catalog.count;
         key++)
        fprintf(out, "%s %02X %u\n", key->name, key->id, key->levels);
    fprintf(out, "%s\n%s\n%s\n%u %u %u %u\n", or_empty(p->restore), or_empty(p->tear),
            or_empty(p->tear_recovery), p->rig_steps, p->rig_pulls, p->read_ms, p->write_ms);
    if (p->erases)
        fputs("erase\n", out);
    return string_stream_close(&text);
}

struct fingerprint profile_fingerprint(const struct profile *profile)
{
    struct fingerprint fingerprint = {"", ""};
    uint8_t hash[SM3_HASH];
    uint8_t check[sizeof fingerprint.key_check / 2] = {0};
    char *text = canonical_text(profile);
    sm3((const uint8_t *)text, strlen(text), hash);
    hex_encode(hash, sizeof hash, fingerprint.digest);
    free(text);
    for (const struct profile_key *key = profile->keys; key < profile->keys + profile->key_count;
         key++) {
        size_t length = profile->catalog.keys[key->key].length;
        uint8_t entry[2 + LONGEST_KEY] = {(uint8_t)key->key, key->version};
        memcpy(entry + 2, key->value, length);
        sm3(entry, 2 + length, hash);
        bytes_wipe(entry, sizeof entry);
        for (size_t i = 0; i < sizeof check; i++)
            check[i] ^= hash[i]; /* in any order of the lines */
    }
    hex_encode(check, sizeof check, fingerprint.key_check);
    return fingerprint;
}
