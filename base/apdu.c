#include "apdu.h"

#include <string.h>

size_t apdu_encode(const struct apdu *apdu, uint8_t out[APDU_MAX_COMMAND])
{
    size_t length = 0;
    out[length++] = apdu->cla;
    out[length++] = apdu->ins;
    out[length++] = apdu->p1;
    out[length++] = apdu->p2;
    if (apdu->lc > 0) {
        out[length++] = (uint8_t)apdu->lc;
        memcpy(out + length, apdu->data, apdu->lc);
        length += apdu->lc;
    }
    if (apdu->le > 0)
        out[length++] = (uint8_t)apdu->le;
    return length;
}

static size_t le_of(uint8_t byte)
{
    return byte ? byte : APDU_MAX_LE;
}

bool apdu_decode(const uint8_t *bytes, size_t length, struct apdu *apdu)
{
    *apdu = (struct apdu){0};
    if (length < APDU_HEADER)
        return false;
    apdu->cla = bytes[0];
    apdu->ins = bytes[1];
    apdu->p1 = bytes[2];
    apdu->p2 = bytes[3];
    if (length == APDU_HEADER)
        return true;

    uint8_t p3 = bytes[APDU_HEADER];
    size_t rest = length - APDU_HEADER - 1;
    if (rest == 0) {
        apdu->le = le_of(p3);
        return true;
    }
    if (p3 == 0 || (rest != p3 && rest != p3 + 1U))
        return false;
    apdu->lc = p3;
    memcpy(apdu->data, bytes + APDU_HEADER + 1, p3);
    if (rest > p3)
        apdu->le = le_of(bytes[length - 1]);
    return true;
}

size_t response_encode(const struct response *response, uint8_t *out)
{
    memcpy(out, response->data, response->length);
    be16_put(out + response->length, response->sw);
    return response->length + 2;
}
