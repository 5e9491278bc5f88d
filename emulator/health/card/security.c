/* Rights and secure messaging (part 2, 8.4). */
#include "card.h"

const struct card_key *card_key_for(const struct card *card, enum directory home,
                                    enum purpose purpose)
{
    for (size_t i = 0; i < CARD_KEYS; i++)
        if (card_keys[i].home == home && card_keys[i].purpose == purpose)
            return &card->keys[i];
    return NULL;
}

void require_right(struct request *request, enum directory home, enum purpose purpose)
{
    const struct card *card = request->card;
    const struct card_key *key = card_key_for(card, home, purpose);
    bool held = purpose == ANYBODY || (key && (card->session.rights >> (key - card->keys) & 1));
    require(request, CHECK_RIGHT, held, SW_NO_RIGHT);
}

bool require_challenge(struct request *request)
{
    return require(request, CHECK_CHALLENGE, request->has_challenge, SW_NO_CHALLENGE);
}

static void derive_message_key(const struct request *request, uint8_t session_key[SM4_KEY])
{
    const struct card *card = request->card;
    bool by_mf_key = request->apdu->ins == INS_CARD_BLOCK && card_has(card, CARD_BLOCK_BY_MF_KEY);
    const struct card_key *key =
        card_key_for(card, by_mf_key ? DIR_MF : card->session.directory, SECURES_MESSAGES);
    session_key_derive(key->values[0], card->session.challenge, session_key);
}

void require_mac(struct request *request)
{
    const struct apdu *apdu = request->apdu;
    if (apdu->lc < MAC_LENGTH || !require_challenge(request))
        return;
    uint8_t session_key[SM4_KEY];
    uint8_t blocks[MAC_INPUT_MAX];
    uint8_t mac[MAC_LENGTH];
    derive_message_key(request, session_key);
    mac_compute(session_key, blocks, mac_frame(apdu, blocks), mac);
    require_equal(request, CHECK_MAC, mac, apdu->data + apdu->lc - MAC_LENGTH, MAC_LENGTH,
                  SW_MAC_WRONG);
}

/* For the commands whose data field is a MAC and nothing else. */
void require_bare_mac(struct request *request)
{
    require(request, CHECK_LC, request->apdu->lc == MAC_LENGTH, SW_WRONG_LENGTH);
    require_mac(request);
}

/* False if the data before the MAC is no enciphered plaintext. */
bool card_decipher(const struct request *request, uint8_t *plain, size_t *length)
{
    const struct apdu *apdu = request->apdu;
    if (apdu->lc <= MAC_LENGTH || (apdu->lc - MAC_LENGTH) % SM4_BLOCK)
        return false;
    uint8_t session_key[SM4_KEY];
    uint8_t blocks[APDU_MAX_DATA];
    derive_message_key(request, session_key);
    sm4_decrypt(session_key, apdu->data, apdu->lc - MAC_LENGTH, blocks);
    if (!plaintext_unframe(blocks, apdu->lc - MAC_LENGTH, length))
        return false;
    for (size_t i = 0; i < *length; i++)
        plain[i] = blocks[1 + i];
    return true;
}

/* After the checks of a write with a MAC: too many wrong ones lock the application (part 3, 5.4.1).
 */
void count_mac_error(struct request *request)
{
    struct card *card = request->card;
    enum directory directory = card->session.directory;
    if (!refused(request) && !card_has(card, MAC_ERRORS_ADD_UP))
        card_write_byte(card, AT_MAC_ERRORS + directory, 0);
    if (request->refused_by == CHECK_MAC && directory != DIR_MF)
        card_charge_mac_error(card, directory);
}

void card_charge_mac_error(struct card *card, enum directory directory)
{
    unsigned errors = card_byte(card, AT_MAC_ERRORS + directory) + 1U;
    card_write_byte(card, AT_MAC_ERRORS + directory, errors);
    if (errors >= card->most_mac_errors)
        card_write_byte(card, AT_LOCKS + directory, LOCKED);
}
