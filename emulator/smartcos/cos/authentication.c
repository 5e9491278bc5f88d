/* GET CHALLENGE (6.9), and the external (6.8) and internal (6.11) authentication. */
#include "cos.h"

#include <string.h>

void cos_get_challenge(struct cos_request *request)
{
    struct cos_card *card = request->card;
    size_t le = request->apdu->le;
    uint8_t random[APDU_MAX_LE] = {0};
    cos_require_p1(request, 0, 0);
    cos_require_p2(request, 0, 0);
    cos_require_lc(request, 0, 0);
    if (!cos_require(request, CHECK_LE, le == 4 || le == 8 || le == 16, SW_WRONG_LENGTH))
        return;
    card->draw(&card->generator, random, le);
    card->session.challenge.is_fresh = true;
    memcpy(card->session.challenge.block, random, DES_BLOCK);
    cos_answer(request, random, le);
}

void cos_external_authentication(struct cos_request *request)
{
    struct cos_bytes cryptogram = {0};
    cos_require_p1(request, 0, 0);
    cos_require_lc(request, DES_BLOCK, DES_BLOCK);
    const struct cos_key *key = cos_use_key(request, COS_EXTERNAL_KEY, request->apdu->p2);
    if (!key ||
        !cos_require(request, CHECK_CHALLENGE, request->challenge.is_fresh, SW_NO_CHALLENGE))
        return;
    struct des_key value = cos_key_value(key);
    cos_append(&cryptogram, request->challenge.block, DES_BLOCK);
    des_encipher(&value, cryptogram.at, DES_BLOCK);
    if (cos_try_secret(request, key, &cryptogram, request->apdu->data, DES_BLOCK))
        cos_standing(request->card)->state = key->next_state & 0x0F;
}

void cos_internal_authentication(struct cos_request *request)
{
    struct cos_bytes data = cos_data_of(request->apdu);
    cos_require_p1(request, 0, 0);
    cos_require_lc(request, DES_BLOCK, DES_BLOCK);
    const struct cos_key *key = cos_use_key(request, COS_INTERNAL_KEY, request->apdu->p2);
    if (!key)
        return;
    struct des_key value = cos_key_value(key);
    des_encipher(&value, data.at, DES_BLOCK);
    cos_answer(request, data.at, DES_BLOCK);
}
