/* What the card says of itself: the ATR (chapter 4) and GET CARDDATA (6.26). */
#include "cos.h"

#include <string.h>

enum { SERIAL = 6 }; /* the end of the card number, which every form of the ATR holds */

const uint8_t cos_transport_code[DES_KEY] = {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};
const uint8_t cos_card_number[COS_CARD_NUMBER] = {0x00, 0x01, 'R', 'H', 'C', 'C', 'O', 'S'};

unsigned cos_transport_tries_left(const struct cos_card *card)
{
    size_t tries = cos_has(card, FOUR_TRANSPORT_TRIES) ? 4 : 5;
    return (unsigned)(tries - size_min(tries, cos_system(card)->wrong_codes));
}

static uint8_t life_byte(const struct cos_card *card)
{
    const struct cos_directory *mf = cos_mf(card);
    if (!mf)
        return cos_transport_tries_left(card) > 0 ? 0x02 : 0x12;
    if (cos_system(card)->blocked)
        return 0x72;
    return mf->life & COS_ENDED ? 0x62 : 0x22;
}

static struct cos_bytes historical_bytes(const struct cos_card *card)
{
    const uint8_t chip[] = {0x52, 0x48, cos_has(card, SMALL_MEMORY) ? 8 : 32};
    const uint8_t system[] = {0x15, life_byte(card), 0x86, 0x38};
    const struct cos_file *file =
        cos_mf(card) ? cos_file_of_kind(card, cos_mf(card), COS_ATR) : NULL;
    size_t serial = cos_has(card, SHORT_ATR) ? COS_CARD_NUMBER : SERIAL;
    struct cos_bytes bytes = {0};
    if (!file || !cos_has(card, ATR_FILE_REPLACES_ALL)) {
        cos_append(&bytes, chip, cos_has(card, SHORT_ATR) ? 0 : sizeof chip);
        cos_append(&bytes, system, sizeof system);
    }
    if (file)
        cos_append(&bytes, cos_body(file), cos_body_size(file));
    else
        cos_append(&bytes, cos_card_number + COS_CARD_NUMBER - serial, serial);
    return bytes;
}

struct atr cos_atr(const struct cos_card *card)
{
    struct cos_bytes historical = historical_bytes(card);
    size_t count =
        size_min(historical.length, ATR_MAX_HISTORICAL); /* a long file pushes some out */
    struct atr atr = {{0x3B, (uint8_t)(0x60 | count), 0x00, 0x02}, 4};
    memcpy(atr.bytes + atr.length, historical.at + historical.length - count, count);
    atr.length += count;
    return atr;
}

bool cos_is_named_by(const uint8_t *bytes, size_t length)
{
    return length >= SERIAL &&
           memcmp(bytes + length - SERIAL, cos_card_number + COS_CARD_NUMBER - SERIAL, SERIAL) == 0;
}

void cos_get_carddata(struct cos_request *request)
{
    enum { PIN_TRIES, CARD_NUMBER, FREE_SPACE, STATE };
    struct cos_card *card = request->card;
    struct cos_bytes data = {1, {0}};
    cos_require_p1(request, 0, 0);
    cos_require_p2(request, PIN_TRIES, STATE);
    cos_require_lc(request, 0, 0);
    if (request->apdu->p2 == PIN_TRIES) {
        const struct cos_key *pin = cos_require_key(request, COS_PIN, COS_ANY_ID);
        data.at[0] = pin ? (uint8_t)cos_tries_left(pin) : 0;
    } else if (request->apdu->p2 == CARD_NUMBER) {
        memcpy(data.at, cos_card_number, data.length = COS_CARD_NUMBER);
    } else if (request->apdu->p2 == FREE_SPACE) {
        be16_put(data.at, cos_free_space(card));
        data.length = 2;
    } else {
        unsigned high = cos_has(card, HIGH_STATE_ZERO) ? 0 : card->session.in_mf.state;
        data.at[0] = (uint8_t)(high << 4 | cos_standing(card)->state);
    }
    cos_answer_exactly(request, data.at, data.length,
                       cos_either(card, SW_WRONG_LENGTH, SW_WRONG_LE));
}
