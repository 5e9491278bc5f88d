/* The commands that touch no file: 6.9, 6.10 and 6.26. */
#include "guards.h"
#include "rules.h"

#include <string.h>

void sc_rule_get_challenge(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    struct sc_fleeting *fleeting = &turn->world->session.fleeting;
    uint8_t challenge[2 * DES_BLOCK];
    sc_refuse_if(turn, apdu->p1 != 0 || apdu->p2 != 0, SW_WRONG_P1P2);
    sc_refuse_if(turn,
                 apdu->le != SC_RANDOM && apdu->le != DES_BLOCK && apdu->le != sizeof challenge,
                 SW_WRONG_LENGTH);
    sc_unjudged_if(turn, apdu->lc > 0);
    if (!sc_is_over(turn)) {
        sc_give_any(turn, challenge, apdu->le);
        fleeting->challenge_length = (uint8_t)apdu->le;
        memcpy(fleeting->challenge, challenge, size_min(apdu->le, DES_BLOCK));
    } else if (sc_takes(turn, SC_EITHER)) {
        fleeting->challenge_length = turn->before.challenge_length;
        memcpy(fleeting->challenge, turn->before.challenge, DES_BLOCK);
    }
}

static void give_waiting(struct sc_turn *turn)
{
    struct sc_fleeting *fleeting = &turn->world->session.fleeting;
    size_t le = turn->apdu->le;
    sc_give_cells(turn, turn->before.waiting, le);
    fleeting->transaction = turn->before.transaction;
    fleeting->waiting_length = (uint8_t)(turn->before.waiting_length - le);
    memcpy(fleeting->waiting, turn->before.waiting + le,
           fleeting->waiting_length * sizeof(sc_cell));
    if (fleeting->waiting_length > 0)
        turn->expected.success = SW_MORE_DATA | fleeting->waiting_length;
}

void sc_rule_get_response(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    size_t waiting = turn->before.waiting_length;
    if (sc_unjudged_if(turn, turn->before.waiting_is_unknown || apdu->lc > 0 || apdu->le == 0))
        return;
    bool is_malformed = sc_refuse_if(turn, apdu->p1 != 0 || apdu->p2 != 0, SW_WRONG_P1P2);
    if (!sc_insist_if(turn, waiting == 0, SW_UNSPECIFIED) && apdu->le > waiting) {
        sc_statuses_add(&turn->expected.reasons, SW_WRONG_LE);
        sc_allow(turn, (status_word)(SW_WRONG_LE | waiting));
        sc_insist_if(turn, apdu->le != APDU_MAX_LE, SW_WRONG_LENGTH);
    }
    if (!sc_is_over(turn))
        give_waiting(turn);
    else if (waiting > 0 && apdu->le == APDU_MAX_LE && !is_malformed)
        turn->world->session.fleeting = turn->before;
    else
        sc_may_leave_fleeting(turn);
}

enum card_data { PIN_TRIES, CARD_NUMBER, FREE_BYTES, STATE };

static void give_pin_tries(struct sc_turn *turn, struct sc_counter *tries)
{
    const struct response *answer = turn->answer;
    if (answer && answer->length == 1 && answer->data[0] >= tries->least &&
        answer->data[0] <= tries->most)
        tries->most = answer->data[0];
    if (answer)
        tries->least = tries->most;
    sc_give(turn, &tries->most, 1);
}

static void give_free_bytes(struct sc_turn *turn)
{
    uint8_t bytes[2];
    if (turn->world->free_bytes >= 0)
        sc_give_number(turn, (uint32_t)turn->world->free_bytes, sizeof bytes);
    else if (sc_give_any(turn, bytes, sizeof bytes))
        turn->world->free_bytes = be16_get(bytes);
}

void sc_rule_get_card_data(struct sc_turn *turn)
{
    static const uint8_t lengths[] = {
        [PIN_TRIES] = 1, [CARD_NUMBER] = 8, [FREE_BYTES] = 2, [STATE] = 1};
    const struct apdu *apdu = turn->apdu;
    struct sc_world *world = turn->world;
    sc_refuse_if(turn, apdu->p1 != 0 || apdu->p2 > STATE, SW_WRONG_P1P2);
    if (apdu->p2 > STATE)
        return;
    sc_check_le(turn, lengths[apdu->p2]);
    sc_unjudged_if(turn, apdu->lc > 0 || (apdu->p2 == CARD_NUMBER && sc_atr_file(world)));
    struct sc_key *pin = apdu->p2 == PIN_TRIES ? sc_find_key(turn, SC_PIN, SC_ANY_ID) : NULL;
    if (sc_is_over(turn))
        return;
    uint8_t shown_of_mf =
        apdu->p2 == STATE && world->session.mf.state > 0 && !sc_takes(turn, SC_NO_MF_STATE_SHOWN)
            ? world->session.mf.state
            : 0;
    if (pin)
        give_pin_tries(turn, &pin->tries);
    else if (apdu->p2 == CARD_NUMBER)
        sc_give_cells(turn, world->card_number, lengths[CARD_NUMBER]);
    else if (apdu->p2 == FREE_BYTES)
        give_free_bytes(turn);
    else
        sc_give_number(turn, (uint32_t)shown_of_mf << 4 | sc_standing_here(world)->state, 1);
}
