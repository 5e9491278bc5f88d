#include "turn.h"

bool sc_takes(struct sc_turn *turn, enum sc_choice choice)
{
    uint64_t bit = (uint64_t)1 << choice;
    uint8_t *held = choice < SC_HELD_CHOICES ? &turn->world->held[choice] : NULL;
    if (held && *held != SC_UNTRIED)
        return *held == SC_SECOND;
    if (choice != SC_EITHER && ((turn->made.ways[0] | turn->made.ways[1]) & bit))
        return turn->made.ways[1] & bit;
    bool second = turn->path >> turn->depth++ & 1;
    if (choice != SC_EITHER)
        turn->made.ways[second] |= bit;
    if (held)
        *held = second ? SC_SECOND : SC_FIRST;
    return second;
}

void sc_refuse(struct sc_turn *turn, status_word reason, status_word demanded)
{
    sc_statuses_add(&turn->expected.reasons, reason);
    sc_statuses_add(&turn->expected.refusals, demanded);
}

void sc_allow(struct sc_turn *turn, status_word sw)
{
    sc_statuses_add(&turn->expected.refusals, sw);
}

bool sc_is_over(const struct sc_turn *turn)
{
    return turn->expected.refusals.count > 0 || turn->expected.is_unjudged;
}

void sc_give_cells(struct sc_turn *turn, sc_cell *cells, size_t length)
{
    struct sc_expectation *expected = &turn->expected;
    if (sc_unjudged_if(turn, expected->length + length > SC_MOST_DATA))
        return;
    for (size_t i = 0; i < length; i++, expected->length++) {
        expected->data[expected->length] = cells[i];
        if (cells[i] == SC_UNSEEN && turn->answer && expected->length < turn->answer->length)
            cells[i] = turn->answer->data[expected->length];
    }
}

void sc_give(struct sc_turn *turn, const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        sc_give_cells(turn, &(sc_cell){bytes[i]}, 1);
}

void sc_give_number(struct sc_turn *turn, uint32_t number, size_t length)
{
    uint8_t bytes[sizeof number];
    be32_put(bytes, number);
    sc_give(turn, bytes + sizeof bytes - length, length);
}

bool sc_give_any(struct sc_turn *turn, uint8_t *bytes, size_t length)
{
    sc_cell cell = 0;
    for (size_t i = 0; i < length; i++) {
        cell = SC_UNSEEN;
        sc_give_cells(turn, &cell, 1);
        bytes[i] = (uint8_t)cell;
    }
    return cell != SC_UNSEEN;
}

void sc_check_le(struct sc_turn *turn, size_t length)
{
    size_t le = turn->apdu->le;
    /* Le 00 asks for whatever there is, which some cards give. */
    if (le == length || (le == APDU_MAX_LE && sc_takes(turn, SC_EITHER)))
        return;
    sc_insist_if(turn, true, SW_WRONG_LENGTH);
    sc_allow(turn, (status_word)(SW_WRONG_LE | length));
}

void sc_may_leave_fleeting(struct sc_turn *turn)
{
    if (sc_takes(turn, SC_EITHER))
        turn->world->session.fleeting = turn->before;
}
