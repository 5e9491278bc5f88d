/* How data leaves a T=0 card: by the exact Le, or by 61xx and GET RESPONSE (6.10). */
#include "cos.h"

#include <string.h>

void cos_append(struct cos_bytes *bytes, const void *more, size_t length)
{
    length = size_min(length, sizeof bytes->at - bytes->length);
    memcpy(bytes->at + bytes->length, more, length);
    bytes->length += length;
}

void cos_answer(struct cos_request *request, const void *bytes, size_t length)
{
    struct response *response = request->response;
    length = size_min(length, APDU_MAX_DATA - response->length);
    memcpy(response->data + response->length, bytes, length);
    response->length += length;
}

bool cos_answer_exactly(struct cos_request *request, const void *bytes, size_t length,
                        status_word status)
{
    if (status == SW_WRONG_LE)
        status |= (uint8_t)length;
    if (!cos_require_range(request, CHECK_LE, request->apdu->le, length, length, status))
        return false;
    cos_answer(request, bytes, length);
    return true;
}

void cos_hold_back(struct cos_request *request)
{
    const struct apdu *apdu = request->apdu;
    struct response *response = request->response;
    if (response->length == 0 || response->sw != SW_OK ||
        (cos_has(request->card, DATA_AT_ONCE) && apdu->lc > 0 && apdu->le >= response->length))
        return;
    cos_append(&request->card->session.waiting, response->data, response->length);
    response->sw = (status_word)(SW_MORE_DATA | response->length);
    response->length = 0;
}

void cos_get_response(struct cos_request *request)
{
    struct cos_bytes *waiting = &request->card->session.waiting;
    size_t le = request->apdu->le;
    unsigned exact = SW_WRONG_LE | (unsigned)waiting->length;
    bool names_no_length = le == 0 || le == APDU_MAX_LE;
    cos_require_p1(request, 0, 0);
    cos_require_p2(request, 0, 0);
    cos_require_lc(request, 0, 0);
    if (!cos_require_found(request, CHECK_WAITING_DATA, waiting->length ? waiting : NULL,
                           SW_UNSPECIFIED) ||
        !cos_require_range(
            request, CHECK_LE, le, 1, waiting->length,
            cos_either(request->card, names_no_length ? exact : SW_WRONG_LENGTH, exact)))
        return;
    size_t part = size_min(le, waiting->length);
    cos_answer(request, waiting->at, part);
    waiting->length -= part;
    memmove(waiting->at, waiting->at + part, waiting->length);
    if (waiting->length > 0)
        request->response->sw = (status_word)(SW_MORE_DATA | waiting->length);
}
