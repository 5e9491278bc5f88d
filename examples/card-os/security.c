/* Challenges, authentication and secure messaging: part 2, 8.4 to 8.7; part 4, 5.4.4 to 5.4.6. */
#include "chip.h"
#include "commands.h"

#include <string.h>

/* The data of both authentications: 8 bytes, the 8 original bytes, and the key's version. */
enum { HALF = 8, ORIGINAL_AT = 8, VERSION_AT = 16, AUTHENTICATION_LENGTH = 17 };
enum { LOCAL_KEY = 0x80, RESERVED_KEY_BITS = 0x70 };

/* It takes the same time wherever they differ. */
static bool are_equal(const uint8_t *a, const uint8_t *b, size_t length)
{
    unsigned difference = 0;
    for (size_t i = 0; i < length; i++)
        difference |= a[i] ^ b[i];
    return difference == 0;
}

static void make_session_key(const uint8_t *key, const uint8_t *random, uint8_t session_key[BLOCK])
{
    memset(session_key, 0, BLOCK);
    memcpy(session_key, random, CHALLENGE);
    chip_encipher(key, session_key);
}

static void make_cryptogram(const uint8_t *key, const uint8_t *random, const uint8_t *original,
                            uint8_t cryptogram[HALF])
{
    uint8_t session_key[BLOCK];
    uint8_t block[BLOCK] = {0};
    make_session_key(key, random, session_key);
    memcpy(block, original, HALF);
    chip_encipher(session_key, block);
    for (size_t i = 0; i < HALF; i++)
        cryptogram[i] = block[i] ^ block[HALF + i];
}

/* The value of the key that an authentication names, or NULL. A key serves one purpose alone. */
static const uint8_t *find_key(const struct command *c, enum rhc_purpose purpose, size_t *index)
{
    for (*index = 0; *index < RHC_KEY_COUNT; ++*index) {
        const struct rhc_key *key = &rhc_keys[*index];
        bool is_in_reach = key->df == session.df || !(key->id & LOCAL_KEY);
        if (key->id != c->p2 || key->purpose != purpose || !is_in_reach)
            continue;
        for (size_t i = 0; i < key->version_count; i++)
            if (key->versions[i].version == c->data[VERSION_AT])
                return key->versions[i].value;
    }
    return NULL;
}

enum status get_challenge(struct command *c)
{
    uint8_t random[BLOCK];
    if (c->p1 || c->p2)
        return WRONG_PARAMETER;
    if (c->lc || c->le != CHALLENGE)
        return WRONG_LENGTH;
    chip_random(random);
    memcpy(session.challenge, random, CHALLENGE);
    session.challenge_is_fresh = true;
    return answer_with(c, session.challenge, CHALLENGE);
}

enum status external_authentication(struct command *c)
{
    size_t key;
    uint8_t expected[HALF];
    if (c->p1 || c->p2 & RESERVED_KEY_BITS)
        return WRONG_PARAMETER;
    if (c->lc != AUTHENTICATION_LENGTH)
        return WRONG_LENGTH;
    const uint8_t *value = find_key(c, RHC_EXTERNAL_AUTHENTICATION, &key);
    if (!value)
        return NO_SUCH_KEY;
    uint8_t *tries = &eeprom.tries_left[key];
    if (*tries == 0)
        return KEY_IS_LOCKED;
    if (!c->has_challenge)
        return NO_CHALLENGE;
    eeprom_update_byte(tries, *tries - 1U); /* first, or a timely cut would give a free guess */
    make_cryptogram(value, session.challenge, c->data + ORIGINAL_AT, expected);
    if (!are_equal(expected, c->data, HALF))
        return TRIES_LEFT | *tries;
    eeprom_update_byte(tries, rhc_keys[key].tries);
    session.rights |= UINT32_C(1) << key;
    return OK;
}

enum status internal_authentication(struct command *c)
{
    size_t key;
    uint8_t cryptogram[HALF];
    if (c->p1 || c->p2)
        return WRONG_PARAMETER;
    if (c->lc != AUTHENTICATION_LENGTH)
        return WRONG_LENGTH;
    const uint8_t *value = find_key(c, RHC_INTERNAL_AUTHENTICATION, &key);
    if (!value)
        return NO_SUCH_KEY;
    make_cryptogram(value, c->data, c->data + ORIGINAL_AT, cryptogram);
    return answer_with(c, cryptogram, HALF);
}

bool has_right(unsigned key)
{
    return key == RHC_ANYBODY || (key < RHC_KEY_COUNT && session.rights >> key & 1);
}

static void make_messaging_key(uint8_t session_key[BLOCK])
{
    const struct rhc_key *key = &rhc_keys[rhc_dfs[session.df].mac_key];
    make_session_key(key->versions[0].value, session.challenge, session_key);
}

/* CBC over the header and the data, padded with 80 and zeros. */
enum status check_mac(const struct command *c)
{
    uint8_t session_key[BLOCK];
    uint8_t chain[BLOCK] = {0};
    if (!c->has_challenge)
        return NO_CHALLENGE;
    make_messaging_key(session_key);
    size_t length = HEADER + c->lc - MAC;
    for (size_t i = 0; i <= length; i++) {
        chain[i % BLOCK] ^= i < length ? c->bytes[i] : 0x80;
        if (i % BLOCK == BLOCK - 1 || i == length)
            chip_encipher(session_key, chain);
    }
    return are_equal(chain, c->bytes + length, MAC) ? OK : WRONG_MAC;
}

/* The blocks hold a length byte, the plaintext, and padding. */
size_t decipher_data(const struct command *c, uint8_t plain[LONGEST_DATA])
{
    uint8_t session_key[BLOCK];
    size_t length = c->lc - MAC;
    if (length == 0 || length % BLOCK != 0)
        return 0;
    make_messaging_key(session_key);
    memcpy(plain, c->data, length);
    for (size_t at = 0; at < length; at += BLOCK)
        chip_decipher(session_key, plain + at);
    size_t plain_length = plain[0] < length ? plain[0] : 0;
    memmove(plain, plain + 1, plain_length);
    return plain_length;
}
