/* 6.12 and 6.18 to 6.20. */
#include "guards.h"
#include "rules.h"

#include <string.h>

static unsigned pin_id(const struct sc_turn *turn)
{
    return turn->apdu->p2 ? turn->apdu->p2 : 1;
}

static bool is_value_of(const struct sc_key *key, const uint8_t *bytes, size_t length)
{
    return length == key->value.length && memcmp(bytes, key->value.value, length) == 0;
}

/* Only a wrong PIN of the right form must give 63Cx. */
static bool check_pin(struct sc_turn *turn, struct sc_key *pin, const uint8_t *given, size_t length)
{
    bool is_right = is_value_of(pin, given, length);
    bool has_pin_length = length >= SC_SHORTEST_PIN && length <= SC_LONGEST_PIN;
    sc_forbid_if(turn,
                 has_pin_length && (length != pin->value.length || !sc_is_pin(given, length)));
    if (sc_check_secret(turn, &pin->tries, is_right || !has_pin_length))
        return true;
    if ((!is_right || pin->tries.most == 0) && sc_takes(turn, SC_WRONG_PIN_CLEARS_STATE))
        *sc_standing_here(turn->world) = (struct sc_standing){0};
    return false;
}

void sc_rule_verify(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    if (apdu->lc == 0) {
        turn->expected.shape = SC_ANY_ANSWER;
        return;
    }
    sc_refuse_if(turn, apdu->p1 != 0, SW_WRONG_P1P2);
    sc_refuse_if(turn, apdu->lc < SC_SHORTEST_PIN || apdu->lc > SC_LONGEST_PIN, SW_WRONG_LENGTH);
    struct sc_key *pin = sc_use_key(turn, SC_PIN, pin_id(turn));
    if (pin && check_pin(turn, pin, apdu->data, apdu->lc))
        sc_enter_state_of(turn, pin);
}

static void set_pin(struct sc_key *pin, const uint8_t *value, size_t length)
{
    pin->value = des_key_of(value, length);
    sc_refill(&pin->tries);
}

/* A card may fill the counter for the right secret before it looks at the new PIN. */
static void may_refill(struct sc_counter *tries)
{
    if (tries->most > 0)
        tries->most = tries->limit;
}

void sc_rule_change_pin(struct sc_turn *turn)
{
    enum { SHORTEST = 0x05, LONGEST = 0x0D, TWO_LONGEST_PINS = 0x11, SEPARATOR = 0xFF };
    const struct apdu *apdu = turn->apdu;
    sc_refuse_if(turn, apdu->p1 != 1, SW_WRONG_P1P2);
    sc_refuse_if(turn, apdu->lc < SHORTEST || apdu->lc > TWO_LONGEST_PINS, SW_WRONG_LENGTH);
    sc_unjudged_if(turn, apdu->lc > LONGEST && apdu->lc < TWO_LONGEST_PINS);
    struct sc_key *pin = sc_use_key(turn, SC_PIN, pin_id(turn));
    if (!pin)
        return;
    sc_forbid_if(turn, !sc_meets(turn, pin->change_right) &&
                           sc_takes(turn, SC_CHANGE_PIN_NEEDS_CHANGE_RIGHT));
    const uint8_t *separator = memchr(apdu->data, SEPARATOR, apdu->lc);
    size_t old_length = separator ? (size_t)(separator - apdu->data) : apdu->lc;
    size_t new_length = separator ? apdu->lc - old_length - 1 : 0;
    if (sc_forbid_if(turn, !separator || old_length < SC_SHORTEST_PIN ||
                               old_length > SC_LONGEST_PIN ||
                               !sc_is_pin(separator + 1, new_length)) &&
        is_value_of(pin, apdu->data, old_length))
        may_refill(&pin->tries);
    if (!check_pin(turn, pin, apdu->data, old_length))
        return;
    set_pin(pin, separator + 1, new_length);
    if (sc_takes(turn, SC_CHANGE_PIN_SETS_STATE))
        sc_enter_state_of(turn, pin);
}

void sc_rule_unblock_pin(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    sc_refuse_if(turn, apdu->p1 != 0, SW_WRONG_P1P2);
    bool has_wrong_lc =
        apdu->lc < 2 * (size_t)SC_SHORTEST_PIN || apdu->lc > 2 * (size_t)SC_LONGEST_PIN;
    sc_refuse_if(turn, has_wrong_lc, SW_WRONG_LENGTH);
    struct sc_key *pin = sc_find_key(turn, SC_PIN, pin_id(turn));
    struct sc_key *super_pin = sc_use_key(turn, SC_SUPER_PIN, SC_ANY_ID);
    if (!pin && super_pin)
        sc_may_cost_a_try(&super_pin->tries);
    if (!pin || !super_pin)
        return;
    size_t split = size_min(super_pin->value.length, apdu->lc);
    bool is_right = is_value_of(super_pin, apdu->data, split);
    sc_unjudged_if(turn, super_pin->id != pin->id || (!sc_meets(turn, pin->use_right) &&
                                                      sc_meets(turn, super_pin->use_right)));
    sc_forbid_if(turn,
                 !sc_is_locked(turn, &pin->tries) && sc_takes(turn, SC_ONLY_LOCKED_PIN_UNBLOCKS));
    if (sc_forbid_if(turn, !has_wrong_lc && !sc_is_pin(apdu->data + split, apdu->lc - split)) &&
        is_right)
        may_refill(&super_pin->tries);
    if (sc_check_secret(turn, &super_pin->tries, is_right || has_wrong_lc))
        set_pin(pin, apdu->data + split, apdu->lc - split);
}

static struct sc_payload unwrap_new_pin(struct sc_turn *turn)
{
    enum { ONE_BLOCK = 0x0C, TWO_BLOCKS = 0x14 };
    const struct apdu *apdu = turn->apdu;
    bool replaces = apdu->p2 == 1 || (apdu->p2 > 1 && apdu->lc > DES_MAC);
    sc_refuse_if(turn,
                 replaces ? apdu->lc != ONE_BLOCK && apdu->lc != TWO_BLOCKS : apdu->lc != DES_MAC,
                 SW_WRONG_LENGTH);
    const struct sc_key *key = sc_use_key(turn, SC_MAINTENANCE_KEY, SC_ANY_ID);
    struct des_key session_key = {0};
    if (key)
        session_key = des_session_key(&key->value, turn->before.challenge);
    return sc_unwrap(turn, replaces ? SC_SEALED : SC_WITH_MAC, key ? &session_key : NULL);
}

void sc_rule_reload_pin(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    sc_refuse_if(turn, apdu->p1 != 0 || apdu->p2 > 1, SW_WRONG_P1P2);
    struct sc_payload new_pin = unwrap_new_pin(turn);
    struct sc_key *pin = sc_find_key(turn, SC_PIN, SC_ANY_ID);
    if (!pin)
        return;
    if (sc_statuses_have(&turn->expected.reasons, SW_MAC_WRONG)) {
        for (status_word left = 0; left <= 0x0F; left++)
            sc_allow(turn, SW_TRIES_LEFT | left);
        sc_may_cost_a_try(&pin->tries);
    }
    if (apdu->p2 == 1 && new_pin.is_known &&
        !sc_insist_if(turn, !sc_is_digits(new_pin.data, new_pin.length), SW_WRONG_DATA))
        sc_forbid_if(turn, new_pin.length < SC_SHORTEST_PIN || new_pin.length > SC_LONGEST_PIN);
    sc_forbid_if(turn,
                 apdu->p2 == 0 && !sc_is_locked(turn, &pin->tries) && sc_takes(turn, SC_EITHER));
    /* 6.12 names neither of the PIN's rights. */
    if (sc_is_over(turn) ||
        sc_unjudged_if(turn, !sc_meets(turn, pin->use_right) ||
                                 !sc_meets(turn, pin->change_right) ||
                                 (apdu->p2 == 1 && !sc_is_pin(new_pin.data, new_pin.length))))
        return;
    if (apdu->p2 == 1)
        set_pin(pin, new_pin.data, new_pin.length);
    sc_refill(&pin->tries);
}
