#include "sam.h"

#include "card/issuer.h"
#include "secure_messaging.h"
#include "t0.h"

#include <stdlib.h>
#include <string.h>

enum {
    PIN_TRIES = 3,
    TYPE_OTHER = 7,
    TYPE_STK = 8,
    CIPHER_ENCIPHER = 0x00,
    CIPHER_MAC = 0x05,
};

/* By their index in the SAM. */
static const char *const key_names[32] = {
    [0x01] = "IRK_DDF1", [0x02] = "STK_DDF1", [0x03] = "STK_DF01", [0x04] = "STK_DF02",
    [0x05] = "STK_DF03", [0x07] = "LK_DF01",  [0x08] = "LK_DF02",  [0x09] = "LK_DF03",
    [0x0A] = "UK1_DDF1", [0x0B] = "UK1_DF01", [0x0C] = "UK1_DF02", [0x0D] = "UK2_DF02",
    [0x0E] = "UK3_DF02", [0x0F] = "UK1_DF03", [0x10] = "UK2_DF03", [0x11] = "RK1_DDF1",
    [0x12] = "RK1_DF01", [0x13] = "RK1_DF02", [0x14] = "RK1_DF03", [0x15] = "BK_MF",
    [0x16] = "STK_MF",
};

struct sam {
    bool for_reading;
    unsigned failed_pins;
    struct {
        bool verified;
        bool in_application;
        unsigned key_type; /* of the session key, or 0 with none */
        uint8_t key[SM4_KEY];
        struct response waiting;
    } session;
};

struct sam *sam_new(bool for_reading)
{
    struct sam *sam = memory_new(sizeof *sam);
    sam->for_reading = for_reading;
    return sam;
}

void sam_free(struct sam *sam)
{
    free(sam);
}

void sam_reset(struct sam *sam)
{
    memset(&sam->session, 0, sizeof sam->session);
}

const struct atr *sam_atr(void)
{
    static const struct atr atr = {"\x3B\x68\x00\x00TEST SAM", 12};
    return &atr;
}

static status_word verify(struct sam *sam, const struct apdu *apdu)
{
    static const uint8_t pin[] = {0x12, 0x34, 0x56};
    if (sam->session.in_application)
        return SW_NO_KEY;
    if (sam->failed_pins == PIN_TRIES)
        return SW_KEY_LOCKED;
    sam->session.verified = apdu->lc == sizeof pin && memcmp(apdu->data, pin, sizeof pin) == 0;
    sam->failed_pins = sam->session.verified ? 0 : sam->failed_pins + 1;
    return sam->session.verified ? SW_OK
                                 : (status_word)(SW_TRIES_LEFT + PIN_TRIES - sam->failed_pins);
}

static status_word select_directory(struct sam *sam, const struct apdu *apdu,
                                    struct response *response)
{
    static const uint8_t fci[] = {0x6F, 0x05, 0x84, 0x03, 'S', 'A', 'M'};
    uint16_t fid = apdu->lc == 2 ? be16_get(apdu->data) : 0;
    if (fid != 0x3F00 && fid != 0xDF01)
        return SW_NO_FILE;
    sam->session.in_application = fid == 0xDF01;
    memcpy(response->data, fci, sizeof fci);
    response->length = sizeof fci;
    return SW_OK;
}

static bool holds_key(const struct sam *sam, const char *name, unsigned type, unsigned version)
{
    if (!name || (sam->for_reading && name[0] != 'I' && name[0] != 'R'))
        return false;
    if (name[0] == 'S')
        return type == TYPE_STK && version == 0;
    return type == TYPE_OTHER && version >= 1 &&
           version <= (strchr("LB", name[0]) ? 1 : CARD_KEY_VERSIONS);
}

static status_word deliver_session_key(struct sam *sam, const struct apdu *apdu)
{
    size_t levels = apdu->p1 / 32;
    unsigned type = apdu->p1 % 32;
    uint8_t version = apdu->p2 / 32;
    const char *name = key_names[apdu->p2 % 32];
    if (levels > 2 || apdu->lc != levels * FACTOR_LENGTH + CHALLENGE_LENGTH)
        return SW_WRONG_LENGTH;
    if (!holds_key(sam, name, type, version))
        return SW_NO_KEY;
    struct key_factors factors;
    uint8_t master[SM4_KEY];
    memcpy(factors.card, apdu->data, FACTOR_LENGTH);
    memcpy(factors.province, apdu->data + FACTOR_LENGTH, FACTOR_LENGTH);
    issuer_master_key(name, version ? version : 1, master);
    key_diversify(master, (unsigned)levels, &factors, sam->session.key);
    session_key_derive(sam->session.key, apdu->data + levels * FACTOR_LENGTH, sam->session.key);
    sam->session.key_type = type;
    return SW_OK;
}

/* A session key serves once, and only an STK's makes a MAC. */
static status_word cipher_data(struct sam *sam, const struct apdu *apdu, unsigned key_type,
                               struct response *response)
{
    static const uint8_t zeros[SM4_BLOCK];
    if (apdu->p1 != CIPHER_ENCIPHER && apdu->p1 != CIPHER_MAC)
        return SW_WRONG_P1P2;
    if (!key_type || (apdu->p1 == CIPHER_MAC && key_type != TYPE_STK))
        return SW_NOT_ALLOWED;
    if (apdu->lc == 0 || apdu->lc % SM4_BLOCK)
        return SW_WRONG_LENGTH;
    if (apdu->p1 == CIPHER_MAC &&
        (apdu->lc == SM4_BLOCK || memcmp(apdu->data, zeros, SM4_BLOCK) != 0))
        return SW_WRONG_DATA;
    response->length = apdu->p1 == CIPHER_MAC ? MAC_LENGTH : apdu->lc;
    if (apdu->p1 == CIPHER_MAC)
        mac_compute(sam->session.key, apdu->data + SM4_BLOCK, apdu->lc - SM4_BLOCK, response->data);
    else
        sm4_encrypt(sam->session.key, apdu->data, apdu->lc, response->data);
    return SW_OK;
}

static status_word execute(struct sam *sam, const struct apdu *apdu, struct response *response)
{
    unsigned key_type = sam->session.key_type;
    unsigned command = (unsigned)apdu->cla << 8 | apdu->ins;
    sam->session.key_type = 0;
    if (command == 0x0020)
        return verify(sam, apdu);
    if (command == 0x00A4)
        return select_directory(sam, apdu, response);
    if (command != 0x80DE && command != 0x80FA)
        return SW_WRONG_INS;
    if (!sam->session.verified || !sam->session.in_application)
        return SW_NO_RIGHT;
    return command == 0x80DE ? deliver_session_key(sam, apdu)
                             : cipher_data(sam, apdu, key_type, response);
}

size_t sam_transmit(struct sam *sam, const uint8_t *command, size_t length, uint8_t *answer)
{
    struct apdu apdu;
    struct response response = {SW_WRONG_LENGTH, .length = 0};
    if (apdu_decode(command, length, &apdu) &&
        !t0_get_response(&sam->session.waiting, &apdu, &response)) {
        response.sw = execute(sam, &apdu, &response);
        t0_hold_back(&sam->session.waiting, &response);
    }
    return response_encode(&response, answer);
}
