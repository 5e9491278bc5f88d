#include "cos.h"

bool cos_rule(struct cos_request *request, struct cos_ruling ruling)
{
    const struct cos_card *card = request->card;
    if (cos_refused(request))
        return false;
    if (card->overrule)
        card->overrule(card->overruler, &ruling);
    if (ruling.holds)
        return true;
    request->response->sw = ruling.status;
    if (!ruling.goes_on)
        request->refused_by = ruling.check;
    return ruling.goes_on;
}

bool cos_refused(const struct cos_request *request)
{
    return request->refused_by != CHECK_NONE;
}

bool cos_require(struct cos_request *request, enum cos_check check, bool holds, status_word status)
{
    return cos_rule(request, (struct cos_ruling){check, holds, .status = status});
}

bool cos_require_range(struct cos_request *request, enum cos_check check, uint64_t value,
                       uint64_t least, uint64_t most, status_word status)
{
    return cos_rule(request, (struct cos_ruling){check, least <= value && value <= most, status,
                                                 .value = value, .least = least, .most = most});
}

bool cos_require_equal(struct cos_request *request, enum cos_check check, const uint8_t *expected,
                       const uint8_t *got, size_t length, status_word status)
{
    uint8_t difference = 0; /* so that the time does not tell where they differ */
    for (size_t i = 0; i < length; i++)
        difference |= expected[i] ^ got[i];
    return cos_rule(request,
                    (struct cos_ruling){check, difference == 0, status, .expected = expected,
                                        .got = got, .length = length});
}

const void *cos_require_found(struct cos_request *request, enum cos_check check, const void *thing,
                              status_word status)
{
    return cos_require(request, check, thing != NULL, status) ? thing : NULL;
}

bool cos_require_p1(struct cos_request *request, unsigned least, unsigned most)
{
    return cos_require_range(request, CHECK_P1, request->apdu->p1, least, most, SW_WRONG_P1P2);
}

bool cos_require_p2(struct cos_request *request, unsigned least, unsigned most)
{
    return cos_require_range(request, CHECK_P2, request->apdu->p2, least, most, SW_WRONG_P1P2);
}

bool cos_require_lc(struct cos_request *request, size_t least, size_t most)
{
    return cos_require_range(request, CHECK_LC, request->apdu->lc, least, most, SW_WRONG_LENGTH);
}
