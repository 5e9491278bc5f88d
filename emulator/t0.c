#include "t0.h"

bool t0_get_response(struct response *waiting, const struct apdu *apdu, struct response *response)
{
    bool asked = waiting->length > 0 && apdu->cla == CLA_PLAIN && apdu->ins == INS_GET_RESPONSE;
    if (asked) {
        *response = *waiting;
        t0_insist_on_length(apdu, response);
    }
    if (!asked || response->length > 0)
        waiting->length = 0;
    return asked;
}

void t0_hold_back(struct response *waiting, struct response *response)
{
    if (response->length == 0)
        return;
    *waiting = *response;
    response->sw = (status_word)(SW_MORE_DATA | (waiting->length & 0xFF));
    response->length = 0;
}

void t0_insist_on_length(const struct apdu *apdu, struct response *response)
{
    if (response->length == 0 || response->length == apdu->le)
        return;
    response->sw = (status_word)(SW_WRONG_LE | (response->length & 0xFF));
    response->length = 0;
}
