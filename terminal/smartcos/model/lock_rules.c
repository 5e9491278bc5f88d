/* 6.5 to 6.7. What a lock does to other commands is in rules.c. */
#include "guards.h"
#include "rules.h"

static void check_command(struct sc_turn *turn, uint8_t highest_p2)
{
    const struct apdu *apdu = turn->apdu;
    sc_refuse_if(turn, apdu->p1 != 0 || apdu->p2 > highest_p2, SW_WRONG_P1P2);
    sc_refuse_if(turn, apdu->lc != DES_MAC, SW_WRONG_LENGTH);
    sc_unwrap_maintained(turn, SC_WITH_MAC);
}

static bool is_in_ended_df(const struct sc_world *world)
{
    return world->session.directory != SC_MF && sc_here(world)->has_ended &&
           world->directories[SC_MF].has_ended;
}

static void may_lose_rights_and_file(struct sc_turn *turn)
{
    struct sc_session *session = &turn->world->session;
    if (sc_takes(turn, SC_EITHER))
        session->df = (struct sc_standing){0};
    if (sc_takes(turn, SC_EITHER))
        session->file = SC_NO_FILE;
    session->record = 0;
}

void sc_rule_application_block(struct sc_turn *turn)
{
    struct sc_directory *here = sc_here(turn->world);
    check_command(turn, 1);
    sc_unjudged_if(turn, !is_in_ended_df(turn->world) || here->lock != SC_OPEN);
    if (sc_is_over(turn))
        return;
    here->lock = turn->apdu->p2 ? SC_LOCKED_FOR_GOOD : SC_LOCKED;
    if (here->lock == SC_LOCKED_FOR_GOOD)
        may_lose_rights_and_file(turn);
}

static void count_wrong_unblock(struct sc_turn *turn)
{
    enum { FATAL = 3 };
    struct sc_directory *here = sc_here(turn->world);
    if (++here->wrong_unblocks < FATAL)
        return;
    here->lock = SC_LOCKED_FOR_GOOD;
    sc_allow(turn, SW_LOCKED_FOR_GOOD);
}

void sc_rule_application_unblock(struct sc_turn *turn)
{
    struct sc_world *world = turn->world;
    struct sc_directory *here = sc_here(world);
    const struct sc_statuses *reasons = &turn->expected.reasons;
    check_command(turn, 0);
    sc_unjudged_if(turn, !is_in_ended_df(world));
    sc_insist_if(turn, here->lock == SC_LOCKED_FOR_GOOD, SW_LOCKED_FOR_GOOD);
    sc_insist_if(turn, here->lock == SC_OPEN && !sc_takes(turn, SC_OPEN_DF_UNBLOCKS),
                 SW_NOT_ALLOWED);
    if (here->lock == SC_LOCKED && reasons->count == 1 && reasons->items[0] == SW_MAC_WRONG)
        count_wrong_unblock(turn);
    if (sc_is_over(turn))
        return;
    here->lock = SC_OPEN;
    here->wrong_unblocks = 0;
    may_lose_rights_and_file(turn); /* a terminal is to select the application again */
}

void sc_rule_card_block(struct sc_turn *turn)
{
    struct sc_world *world = turn->world;
    check_command(turn, 0);
    sc_unjudged_if(turn, world->session.directory != SC_MF || !sc_here(world)->has_ended);
    world->is_blocked = !sc_is_over(turn);
}
