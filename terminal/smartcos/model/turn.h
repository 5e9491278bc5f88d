/*
 * One command meeting one world: the words that rules are written in. A rule names all that is
 * wrong, as cards check in any order, and changes the world only if nothing is.
 */
#ifndef RHC_SC_TURN_H
#define RHC_SC_TURN_H

#include "expectation.h"

enum sc_mac_verdict { SC_NO_MAC, SC_RIGHT_MAC, SC_WRONG_MAC };

struct sc_turn {
    struct sc_world *world; /* a copy, which becomes the state after the command */
    const struct apdu *apdu;
    const struct response *answer; /* to learn from; NULL if there is none */
    enum sc_op op;
    struct sc_fleeting before; /* the world's is cleared at the start */
    enum sc_mac_verdict mac;
    struct sc_expectation expected;

    /* The model runs a rule once for each way through its choices. */
    uint32_t path;
    unsigned depth;
    struct sc_choices_made made;
};

/* Whether the card takes the second behaviour. */
bool sc_takes(struct sc_turn *turn, enum sc_choice choice);

/* Something is wrong, which `reason` usually names, and for which this status is demanded. */
void sc_refuse(struct sc_turn *turn, status_word reason, status_word demanded);

/* Each of these four returns its condition. */

/* One of the twelve common reasons, whose status is demanded if the command's table lists it. */
static inline bool sc_refuse_if(struct sc_turn *turn, bool condition, status_word sw)
{
    if (condition)
        sc_refuse(turn, sw, sc_op_lists(turn->op, sw) ? sw : SC_ANY_ERROR);
    return condition;
}

/* This status is demanded in any case. */
static inline bool sc_insist_if(struct sc_turn *turn, bool condition, status_word sw)
{
    if (condition)
        sc_refuse(turn, sw, sw);
    return condition;
}

/* Any error will do. */
static inline bool sc_forbid_if(struct sc_turn *turn, bool condition)
{
    return sc_insist_if(turn, condition, SC_ANY_ERROR);
}

/* The manual does not say what happens. If something else is wrong, any error will do. */
static inline bool sc_unjudged_if(struct sc_turn *turn, bool condition)
{
    turn->expected.is_unjudged |= condition;
    return condition;
}

/* A further status for a refusal that has just been named. */
void sc_allow(struct sc_turn *turn, status_word sw);

/* Whether the command goes no further, as it is refused or not judged. */
bool sc_is_over(const struct sc_turn *turn);

/* These add to the data of a success. Cells that were unseen take what the card shows. */
void sc_give(struct sc_turn *turn, const uint8_t *bytes, size_t length);
void sc_give_number(struct sc_turn *turn, uint32_t number, size_t length);
void sc_give_cells(struct sc_turn *turn, sc_cell *cells, size_t length);

/* Bytes that are the card's to choose. False, with zeros, if they were not shown. */
bool sc_give_any(struct sc_turn *turn, uint8_t *bytes, size_t length);

/* For a command that has no data field and gives so many bytes: else 6700, or 6Cxx. */
void sc_check_le(struct sc_turn *turn, size_t length);

/* The command leaves the challenge, the transaction and the waiting data, or it may not. */
void sc_may_leave_fleeting(struct sc_turn *turn);

#endif
