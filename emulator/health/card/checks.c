#include "card.h"

static const struct breach *breach_of(const struct request *request, enum check check)
{
    const struct breach *breach = request->card->breach;
    if (!breach || breach->check != check || (breach->ins && breach->ins != request->apdu->ins))
        return NULL;
    return !breach->applies || breach->applies(request, breach->value) ? breach : NULL;
}

bool require(struct request *request, enum check check, bool holds, status_word status)
{
    if (holds)
        return true;
    const struct breach *breach = breach_of(request, check);
    if (breach && breach->kind == BREACH_MISSING)
        return true;
    if (breach && breach->kind == BREACH_WRONG_STATUS)
        status = SW_UNSPECIFIED;
    if (refused(request) && !card_has(request->card, LAST_CHECK_ANSWERS))
        return false;
    request->refusal = status;
    if (breach && breach->kind == BREACH_ACTS_ANYWAY)
        return true;
    request->refused_by = check;
    return false;
}

bool require_equal(struct request *request, enum check check, const uint8_t *expected,
                   const uint8_t *got, size_t length, status_word status)
{
    const struct breach *breach = breach_of(request, check);
    unsigned ignored = breach && breach->kind == BREACH_IGNORES_BYTES ? breach->value : 0;
    uint8_t difference = 0;
    for (size_t i = 0; i < length; i++) {
        if (breach && breach->kind == BREACH_COMPARES_SUMS)
            difference ^= expected[i] ^ got[i];
        else if (!(ignored >> i & 1))
            difference |= expected[i] ^ got[i];
    }
    return require(request, check, difference == 0, status);
}

bool refused(const struct request *request)
{
    return request->refused_by != CHECK_NONE;
}
