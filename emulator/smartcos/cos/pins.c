/* VERIFY (6.18), CHANGE PIN (6.19), UNBLOCK (6.20) and PIN CHANGE/UNBLOCK (6.12). */
#include "cos.h"

#include <string.h>

static unsigned pin_id(const struct apdu *apdu)
{
    return apdu->p2 ? apdu->p2 : 0x01;
}

static bool try_pin(struct cos_request *request, const struct cos_key *pin, size_t length)
{
    struct cos_bytes secret = {0};
    cos_append(&secret, pin->value, size_min(pin->length, sizeof pin->value));
    return cos_try_secret(request, pin, &secret, request->apdu->data, length);
}

static void grant(struct cos_card *card, const struct cos_key *pin)
{
    *cos_standing(card) = (struct cos_standing){pin->next_state & 0x0F, true};
}

static void replace_pin(struct cos_card *card, const struct cos_key *pin, const uint8_t *value,
                        size_t length)
{
    struct cos_key changed = *pin;
    changed.counter = cos_full_counter(pin);
    changed.length = (uint8_t)size_min(length, sizeof changed.value);
    memset(changed.value, 0, sizeof changed.value);
    memcpy(changed.value, value, changed.length);
    cos_store(card, pin, &changed, sizeof changed);
}

void cos_verify(struct cos_request *request)
{
    struct cos_card *card = request->card;
    size_t length = request->apdu->lc;
    cos_require_p1(request, 0, 0);
    if (length > 0)
        cos_require_lc(request, COS_SHORTEST_PIN, COS_LONGEST_PIN);
    const struct cos_key *pin = cos_use_key(request, COS_PIN, pin_id(request->apdu));
    if (!pin)
        return;
    if (length == 0) /* it asks for the tries */
        request->response->sw =
            (status_word)(cos_has(card, EMPTY_VERIFY_9000) ? SW_OK
                                                           : SW_TRIES_LEFT | cos_tries_left(pin));
    else if (try_pin(request, pin, length))
        grant(card, pin);
    else if (cos_has(card, WRONG_VERIFY_CLEARS))
        *cos_standing(card) = (struct cos_standing){0};
}

void cos_change_pin(struct cos_request *request)
{
    struct cos_card *card = request->card;
    const struct apdu *apdu = request->apdu;
    cos_require_p1(request, 1, 1);
    cos_require_lc(request, 2 * COS_SHORTEST_PIN + 1, 2 * COS_LONGEST_PIN + 1);
    const struct cos_key *pin = cos_use_key(request, COS_PIN, pin_id(apdu));
    if (!pin)
        return;
    if (cos_has(card, CHANGE_PIN_NEEDS_CHANGE_RIGHT))
        cos_require_right(request, CHECK_CHANGE_RIGHT, pin->change_right);
    const uint8_t *separator =
        cos_require_found(request, CHECK_DIGITS, memchr(apdu->data, 0xFF, apdu->lc), SW_WRONG_DATA);
    if (!separator)
        return;
    size_t old_length = (size_t)(separator - apdu->data);
    size_t new_length = apdu->lc - old_length - 1;
    if (!cos_require_pin_format(request, COS_PIN, separator + 1, new_length) ||
        !try_pin(request, pin, old_length))
        return;
    replace_pin(card, pin, separator + 1, new_length);
    if (cos_has(card, CHANGE_PIN_VERIFIES))
        grant(card, pin);
}

void cos_unblock(struct cos_request *request)
{
    struct cos_card *card = request->card;
    const struct apdu *apdu = request->apdu;
    cos_require_p1(request, 0, 0);
    cos_require_lc(request, 2 * (size_t)COS_SHORTEST_PIN, 2 * (size_t)COS_LONGEST_PIN);
    const struct cos_key *pin = cos_require_key(request, COS_PIN, pin_id(apdu));
    const struct cos_key *super_pin = cos_use_key(request, COS_SUPER_PIN, COS_ANY_ID);
    if (!pin || !super_pin)
        return;
    size_t split = size_min(super_pin->length, apdu->lc);
    cos_require(request, CHECK_LOCK_STATE,
                cos_is_locked(pin) || !cos_has(card, UNBLOCKS_ONLY_LOCKED_PIN), SW_NOT_ALLOWED);
    if (cos_require_pin_format(request, COS_PIN, apdu->data + split, apdu->lc - split) &&
        try_pin(request, super_pin, split))
        replace_pin(card, pin, apdu->data + split, apdu->lc - split);
}

void cos_pin_change_unblock(struct cos_request *request)
{
    struct cos_card *card = request->card;
    size_t lc = request->apdu->lc;
    bool changes = request->apdu->p2 == 1;
    struct cos_bytes value;
    cos_require_p1(request, 0, 0);
    cos_require_p2(request, 0, 1);
    cos_require(request, CHECK_LC, changes ? lc == 0x0C || lc == 0x14 : lc == DES_MAC,
                SW_WRONG_LENGTH);
    const struct cos_key *pin = cos_require_key(request, COS_PIN, COS_ANY_ID);
    const struct cos_key *key = cos_use_key(request, COS_MAINTENANCE_KEY, COS_ANY_ID);
    if (!pin || !key)
        return;
    struct des_key maintenance = cos_key_value(key);
    struct des_key session_key = des_session_key(&maintenance, request->challenge.block);
    if (!cos_open(request, &session_key, changes ? COS_FORM_BITS : COS_WITH_MAC, &value))
        return;
    if (!changes)
        cos_store_byte(card, &pin->counter, cos_full_counter(pin));
    else if (cos_require_pin_format(request, COS_PIN, value.at, value.length))
        replace_pin(card, pin, value.at, value.length);
}
