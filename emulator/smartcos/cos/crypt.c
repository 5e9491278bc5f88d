/* The card as a security module: GENERATE KEY (6.3) and CRYPT (6.4). */
#include "cos.h"

enum { SUBKEY, SESSION_KEY };
enum { ENCIPHER, DECIPHER, MAC_FROM_ZERO, MAC_FROM_START };
enum { LONGEST_CIPHER_DATA = 48 };

void cos_generate_key(struct cos_request *request)
{
    struct cos_card *card = request->card;
    const struct apdu *apdu = request->apdu;
    size_t length = apdu->p1 == SESSION_KEY ? 2 * DES_BLOCK : DES_BLOCK;
    bool is_sam_key = cos_find_key(card, card->session.directory, COS_SAM_KEY, apdu->p2);
    cos_require_p1(request, SUBKEY, SESSION_KEY);
    cos_require_lc(request, length, length);
    const struct cos_key *key =
        cos_use_key(request, is_sam_key ? COS_SAM_KEY : COS_EXTERNAL_KEY, apdu->p2);
    if (!key ||
        !cos_require(request, CHECK_KEY_LENGTH, key->length == TRIPLE_DES_KEY, COS_SW_NO_KEY))
        return;
    struct des_key master = cos_key_value(key);
    struct des_key subkey = des_diversify(&master, apdu->data);
    card->session.generated =
        apdu->p1 == SESSION_KEY ? des_session_key(&subkey, apdu->data + DES_BLOCK) : subkey;
}

/* Of length 0 if there is none. */
static struct des_key require_crypt_key(struct cos_request *request)
{
    struct cos_card *card = request->card;
    struct des_key generated = card->session.generated;
    if (request->apdu->p2 != 0) {
        const struct cos_key *key = cos_use_key(request, COS_CRYPT_KEY, request->apdu->p2);
        return key ? cos_key_value(key) : (struct des_key){0};
    }
    if (!cos_require(request, CHECK_KEY, generated.length > 0, COS_SW_NO_KEY))
        return (struct des_key){0};
    if (cos_has(card, GENERATED_KEY_SERVES_ONCE))
        card->session.generated = (struct des_key){0};
    return generated;
}

void cos_crypt(struct cos_request *request)
{
    const struct apdu *apdu = request->apdu;
    struct cos_bytes data = cos_data_of(apdu);
    size_t start = apdu->p1 == MAC_FROM_START ? DES_BLOCK : 0;
    uint8_t out[APDU_MAX_LE];
    cos_require_p1(request, ENCIPHER, MAC_FROM_START);
    cos_require_lc(request, start + 1, apdu->p1 <= DECIPHER ? LONGEST_CIPHER_DATA : APDU_MAX_DATA);
    struct des_key key = require_crypt_key(request);
    if (key.length == 0)
        return;
    if (apdu->p1 == ENCIPHER) {
        cos_answer(request, out, des_seal(&key, data.at, data.length, out));
    } else if (apdu->p1 == DECIPHER) {
        if (cos_decipher(request, &key, &data) &&
            (cos_has(request->card, DECIPHERS_WHOLE_BLOCKS) || cos_unpad(request, &data)))
            cos_answer(request, data.at, data.length);
    } else {
        des_mac(&key, start ? data.at : NULL, data.at + start,
                data.length - size_min(start, data.length), out);
        cos_answer(request, out, DES_MAC);
    }
}
