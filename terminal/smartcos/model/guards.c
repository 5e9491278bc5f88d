#include "guards.h"

#include <string.h>

static bool rights_apply(struct sc_turn *turn)
{
    const struct sc_world *world = turn->world;
    return sc_here(world)->has_ended &&
           (world->directories[SC_MF].has_ended || !sc_takes(turn, SC_RIGHTS_WAIT_FOR_MF));
}

bool sc_meets(struct sc_turn *turn, uint8_t right)
{
    uint8_t state = sc_standing_here(turn->world)->state;
    return (right >> 4 <= state && state <= (right & 0x0F)) || !rights_apply(turn);
}

bool sc_holds_pin(struct sc_turn *turn)
{
    return sc_standing_here(turn->world)->holds_pin || !rights_apply(turn) ||
           (turn->world->session.mf.holds_pin && sc_takes(turn, SC_MF_PIN_COUNTS));
}

void sc_enter_state_of(struct sc_turn *turn, const struct sc_key *key)
{
    struct sc_standing *standing = sc_standing_here(turn->world);
    standing->state = key->next_state & 0x0F;
    standing->holds_pin |= key->type == SC_PIN;
}

struct sc_key *sc_find_key(struct sc_turn *turn, unsigned type, unsigned id)
{
    enum { GLOBAL = 0x80 };
    if (sc_refuse_if(turn, !sc_file_of_structure(turn->world, SC_KEY_FILE), SW_NO_FILE)) {
        sc_allow(turn, SW_NO_SUCH_KEY);
        return NULL;
    }
    struct sc_key *key = sc_key_here(turn->world, type, id);
    if (key || id == SC_ANY_ID || !(id & GLOBAL)) {
        sc_refuse_if(turn, !key, SW_NO_SUCH_KEY);
        return key;
    }
    /* 6.8 and 6.18 have global keys, and do not say how a command names one. */
    id &= ~(unsigned)GLOBAL;
    if (!sc_unjudged_if(turn, id == 0 || sc_key_here(turn->world, type, id) ||
                                  sc_key_in(turn->world, SC_MF, type, id)))
        sc_forbid_if(turn, true);
    return NULL;
}

struct sc_key *sc_use_key(struct sc_turn *turn, unsigned type, unsigned id)
{
    struct sc_key *key = sc_find_key(turn, type, id);
    bool counts = type == SC_EXTERNAL_KEY || type == SC_PIN || type == SC_SUPER_PIN;
    if (key) {
        sc_refuse_if(turn, !sc_meets(turn, key->use_right), SW_NO_RIGHT);
        sc_refuse_if(turn, counts && sc_is_locked(turn, &key->tries), SW_KEY_LOCKED);
    }
    return key;
}

bool sc_is_locked(struct sc_turn *turn, struct sc_counter *tries)
{
    if (tries->least == 0 && tries->most > 0 && sc_takes(turn, SC_EITHER))
        tries->most = 0;
    else if (tries->least == 0 && tries->most > 0)
        tries->least = 1;
    return tries->most == 0;
}

void sc_refill(struct sc_counter *tries)
{
    tries->least = tries->most = tries->limit;
}

void sc_may_cost_a_try(struct sc_counter *tries)
{
    if (tries->least > 0)
        tries->least--;
}

static void allow_tries_left(struct sc_turn *turn, const struct sc_counter *tries)
{
    for (unsigned left = tries->least; left <= tries->most; left++)
        if (left > 0)
            sc_allow(turn, (status_word)(SW_TRIES_LEFT | (left - 1)));
}

bool sc_check_secret(struct sc_turn *turn, struct sc_counter *tries, bool is_right)
{
    if (sc_is_over(turn)) {
        if (!is_right && turn->expected.refusals.count > 0)
            allow_tries_left(turn, tries);
        sc_may_cost_a_try(tries);
    } else if (is_right) {
        sc_refill(tries);
        return true;
    } else {
        sc_statuses_add(&turn->expected.reasons, SW_TRIES_LEFT);
        allow_tries_left(turn, tries);
        tries->least--;
        tries->most--;
    }
    if (turn->answer && sw_counts_tries(turn->answer->sw) && !is_right &&
        (turn->answer->sw & 0x0F) <= tries->most)
        tries->least = tries->most = turn->answer->sw & 0x0F;
    return false;
}

bool sc_has_challenge(struct sc_turn *turn)
{
    return !sc_refuse_if(turn, turn->before.challenge_length == 0, SW_NO_CHALLENGE);
}

static void check_mac(struct sc_turn *turn, const struct des_key *key)
{
    uint8_t bytes[APDU_MAX_COMMAND];
    uint8_t mac[DES_MAC];
    const struct apdu *apdu = turn->apdu;
    turn->mac = key ? SC_WRONG_MAC : SC_NO_MAC;
    if (!sc_has_challenge(turn) || !key || apdu->lc < DES_MAC ||
        sc_unjudged_if(turn, turn->before.challenge_length != SC_RANDOM))
        return;
    size_t covered = APDU_HEADER + 1 + apdu->lc - DES_MAC;
    apdu_encode(apdu, bytes);
    des_mac(key, turn->before.challenge, bytes, covered, mac);
    if (!sc_refuse_if(turn, memcmp(mac, bytes + covered, DES_MAC) != 0, SW_MAC_WRONG))
        turn->mac = SC_RIGHT_MAC;
}

static bool has_padding(const uint8_t *blocks, size_t from, size_t length)
{
    for (size_t at = from; at < length; at++)
        if (blocks[at] != (at == from ? 0x80 : 0x00))
            return false;
    return length - from < DES_BLOCK;
}

static bool decipher(struct sc_turn *turn, const struct des_key *key, struct sc_payload *payload)
{
    if (sc_forbid_if(turn, payload->length == 0 || payload->length % DES_BLOCK != 0) || !key)
        return false;
    des_decipher(key, payload->data, payload->length);
    size_t length = payload->data[0];
    if (sc_forbid_if(turn, length >= payload->length && turn->op == SC_UPDATE_BINARY) ||
        sc_unjudged_if(turn, length == 0 || length >= payload->length ||
                                 !has_padding(payload->data, 1 + length, payload->length)))
        return false;
    memmove(payload->data, payload->data + 1, length);
    payload->length = length;
    return true;
}

struct sc_payload sc_unwrap(struct sc_turn *turn, uint8_t form, const struct des_key *key)
{
    struct sc_payload payload = {.length = turn->apdu->lc};
    memcpy(payload.data, turn->apdu->data, payload.length);
    if (form & SC_WITH_MAC) {
        check_mac(turn, key);
        if (sc_refuse_if(turn, payload.length < DES_MAC, SW_WRONG_LENGTH)) {
            sc_allow(turn, SW_MAC_WRONG);
            return payload;
        }
        payload.length -= DES_MAC;
    }
    payload.is_known = !(form & SC_ENCIPHERED) || decipher(turn, key, &payload);
    return payload;
}

struct sc_payload sc_unwrap_maintained(struct sc_turn *turn, uint8_t form)
{
    const struct sc_key *key = form ? sc_use_key(turn, SC_MAINTENANCE_KEY, SC_ANY_ID) : NULL;
    return sc_unwrap(turn, form, key ? &key->value : NULL);
}

uint8_t sc_write_form(struct sc_turn *turn, const struct sc_file *file, status_word mismatch)
{
    uint8_t bits = file->type & SC_SEALED;
    if (!(turn->apdu->cla & SC_SECURE_CLASS)) {
        bool is_early = bits && !rights_apply(turn);
        sc_insist_if(turn, bits && !(is_early && sc_takes(turn, SC_PLAIN_WRITES_BEFORE_END)),
                     mismatch);
        return SC_PLAIN;
    }
    if (bits)
        return bits != SC_SEALED && sc_takes(turn, SC_TYPE_BITS_REVERSED) ? sc_swap_form(bits)
                                                                          : bits;
    if (!sc_has_records(file) && sc_takes(turn, SC_PLAIN_FILE_TAKES_SEALED))
        return SC_SEALED;
    sc_insist_if(turn, true, mismatch);
    return SC_PLAIN;
}

bool sc_is_digits(const uint8_t *pin, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (pin[i] >> 4 > 9 || ((pin[i] & 0x0F) > 9 && ((pin[i] & 0x0F) < 0x0F || i + 1 < length)))
            return false;
    return true;
}

bool sc_is_pin(const uint8_t *pin, size_t length)
{
    return length >= SC_SHORTEST_PIN && length <= SC_LONGEST_PIN && sc_is_digits(pin, length) &&
           (length > SC_SHORTEST_PIN || (pin[1] & 0x0F) != 0x0F);
}
