/* Part 4, 5.4.4 to 5.4.6. */
#include "card.h"

enum {
    ORIGINAL_AT = 8,
    VERSION_AT = 16,
    AUTHENTICATION_LC = 17,
    KEY_IS_LOCAL = 0x80,
    KEY_ID_RESERVED = 0x70,
};

void run_get_challenge(struct request *request)
{
    const struct apdu *apdu = request->apdu;
    require(request, CHECK_P1, apdu->p1 == 0, SW_WRONG_P1P2);
    require(request, CHECK_P2, apdu->p2 == 0, SW_WRONG_P1P2);
    require(request, CHECK_LE, apdu->lc == 0 && apdu->le == CHALLENGE_LENGTH, SW_WRONG_LENGTH);
    if (refused(request))
        return;
    struct session *session = &request->card->session;
    prng_fill(&request->card->generator, session->challenge, CHALLENGE_LENGTH);
    session->has_challenge = true;
    respond(request, session->challenge, CHALLENGE_LENGTH);
}

const struct card_key *card_key_with_id(const struct card *card, uint8_t p2)
{
    uint8_t id = p2 & (uint8_t)~KEY_ID_RESERVED;
    const struct card_key *global = NULL;
    for (size_t i = 0; i < CARD_KEYS; i++) {
        if (card->keys[i].id != id)
            continue;
        if (card_keys[i].home == card->session.directory)
            return &card->keys[i];
        if (!(id & KEY_IS_LOCAL))
            global = &card->keys[i];
    }
    return global;
}

/* The cryptogram of the command's original data, under the key version that it names. */
static void compute_cryptogram(struct request *request, const struct card_key *key,
                               const uint8_t *random, uint8_t cryptogram[CRYPTOGRAM_LENGTH])
{
    const struct apdu *apdu = request->apdu;
    uint8_t version = apdu->lc > VERSION_AT ? apdu->data[VERSION_AT] : 1;
    bool known = version >= 1 && version <= key->entry->versions;
    require(request, CHECK_KEY_VERSION, known, SW_NO_KEY);

    uint8_t session_key[SM4_KEY];
    uint8_t block[SM4_BLOCK];
    session_key_derive(key->values[known ? version - 1 : 0], random, session_key);
    cryptogram_frame(apdu->data + ORIGINAL_AT, block);
    sm4_encrypt(session_key, block, sizeof block, block);
    cryptogram_fold(block, cryptogram);
}

void run_internal_authentication(struct request *request)
{
    const struct apdu *apdu = request->apdu;
    require(request, CHECK_P1, apdu->p1 == 0, SW_WRONG_P1P2);
    require(request, CHECK_P2, apdu->p2 == 0, SW_WRONG_P1P2);
    require(request, CHECK_LC, apdu->lc == AUTHENTICATION_LC, SW_WRONG_LENGTH);
    uint8_t cryptogram[CRYPTOGRAM_LENGTH];
    compute_cryptogram(request, card_key_for(request->card, DIR_DDF1, PROVES_CARD), apdu->data,
                       cryptogram);
    if (!refused(request))
        respond(request, cryptogram, sizeof cryptogram);
}

static void try_key(struct request *request, const struct card_key *key)
{
    struct card *card = request->card;
    size_t index = (size_t)(key - card->keys);
    unsigned failed = card_byte(card, AT_FAILED_TRIES + index);
    enum purpose purpose = key->entry->purpose;
    uint8_t expected[CRYPTOGRAM_LENGTH];
    require(request, CHECK_KEY_PURPOSE, purpose != SECURES_MESSAGES && purpose != PROVES_CARD,
            SW_NO_KEY);
    require(request, CHECK_TRIES, failed < card->most_tries, SW_KEY_LOCKED);
    compute_cryptogram(request, key, card->session.challenge, expected);
    if (refused(request))
        return;

    unsigned left = failed < card->most_tries ? card->most_tries - failed - 1 : 0;
    if (require_equal(request, CHECK_CRYPTOGRAM, expected, request->apdu->data, CRYPTOGRAM_LENGTH,
                      (status_word)(SW_TRIES_LEFT + size_min(left, 0x0F)))) {
        card_write_byte(card, AT_FAILED_TRIES + index, 0);
        card->session.rights |= 1U << index;
    } else {
        card_write_byte(card, AT_FAILED_TRIES + index, failed + 1);
    }
}

void run_external_authentication(struct request *request)
{
    const struct apdu *apdu = request->apdu;
    const struct card_key *key = card_key_with_id(request->card, apdu->p2);
    require(request, CHECK_P1, apdu->p1 == 0, SW_WRONG_P1P2);
    bool names_a_key = require(request, CHECK_P2, !(apdu->p2 & KEY_ID_RESERVED), SW_WRONG_P1P2);
    require(request, CHECK_LC, apdu->lc == AUTHENTICATION_LC, SW_WRONG_LENGTH);
    require_challenge(request);
    if (names_a_key && require(request, CHECK_KEY_ID, key != NULL, SW_NO_KEY) && key)
        try_key(request, key);
}
