/* 6.15, and what 3.1 says of the state when a directory is selected. */
#include "rules.h"

#include <string.h>

enum { BY_FID = 0x00, EF_BY_FID = 0x02, BY_NAME = 0x04, NEXT = 0x02 };

static void answer_for(struct sc_turn *turn, const struct sc_directory *directory)
{
    if (directory->lock != SC_OPEN) {
        sc_insist_if(turn, true, SW_NOT_SUPPORTED);
        sc_allow(turn, SW_FILE_INVALID);
        sc_insist_if(turn, directory->lock == SC_LOCKED_FOR_GOOD, SW_LOCKED_FOR_GOOD);
        turn->world->session.fleeting.waiting_is_unknown = true;
        return;
    }
    turn->expected.shape = SC_DIRECTORY_FCI;
    turn->expected.name_length = directory->name_length;
    sc_give(turn, directory->name, directory->name_length);
    if (directory->fid == SC_MF_FID)
        sc_give(turn, &directory->list_sfi, 1);
}

static void enter(struct sc_turn *turn, const struct sc_directory *directory)
{
    struct sc_session *session = &turn->world->session;
    uint8_t place = (uint8_t)(directory - turn->world->directories);
    if (sc_is_over(turn))
        return;
    if (place == SC_MF && sc_takes(turn, SC_SELECTING_MF_CLEARS_IT))
        session->mf = (struct sc_standing){0};
    if (place == SC_MF || place != session->directory ||
        !sc_takes(turn, SC_RESELECTION_KEEPS_STATE))
        session->df = (struct sc_standing){0};
    /* Only a new directory is said to have no current EF. */
    if (place != session->directory || !sc_takes(turn, SC_EITHER))
        session->file = SC_NO_FILE;
    session->directory = place;
    session->record = 0;
    answer_for(turn, directory);
}

static void open_ef(struct sc_turn *turn, const struct sc_file *file)
{
    struct sc_session *session = &turn->world->session;
    sc_unjudged_if(turn, sc_here(turn->world)->lock != SC_OPEN);
    if (sc_refuse_if(turn, !file, SW_NO_FILE))
        return;
    sc_forbid_if(turn, sc_is_internal(file) && !sc_takes(turn, SC_INTERNAL_FILES_SELECTABLE));
    if (sc_is_over(turn))
        return;
    session->file = (uint8_t)(file - turn->world->files);
    session->record = 1;
    turn->expected.shape = SC_ANY_BYTES;
}

static void select_by_fid(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    const struct sc_world *world = turn->world;
    if (sc_refuse_if(turn, apdu->lc != 2 && (apdu->lc > 0 || apdu->p1 == EF_BY_FID),
                     SW_WRONG_LENGTH))
        return;
    uint16_t fid = apdu->lc > 0 ? be16_get(apdu->data) : SC_MF_FID;
    const struct sc_file *file = sc_file_by_fid(world, fid);
    const struct sc_directory *directory = sc_directory_by_fid(world, fid);
    sc_unjudged_if(turn, (file && directory) || (apdu->p1 == EF_BY_FID && fid == SC_MF_FID));
    if (apdu->p1 == EF_BY_FID || (file && sc_takes(turn, SC_EF_BY_P1_00)))
        open_ef(turn, file);
    else if (file)
        sc_forbid_if(turn, true);
    else if (!sc_refuse_if(turn, !directory, SW_NO_FILE) &&
             !sc_forbid_if(turn, fid != SC_MF_FID && world->session.directory != SC_MF &&
                                     sc_takes(turn, SC_DF_BY_FID_FROM_MF_ONLY)))
        enter(turn, directory);
}

static bool starts_alike(const struct sc_directory *directory, const struct apdu *apdu)
{
    return memcmp(directory->name, apdu->data, size_min(apdu->lc, directory->name_length)) == 0;
}

static bool has_name(struct sc_turn *turn, const struct sc_directory *directory)
{
    size_t length = turn->apdu->lc;
    if (length == 0 || length > directory->name_length || !starts_alike(directory, turn->apdu))
        return false;
    sc_unjudged_if(turn, length < SC_SHORTEST_NAME);
    return length == directory->name_length || sc_takes(turn, SC_PARTIAL_NAMES);
}

static void select_by_name(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    const struct sc_world *world = turn->world;
    bool has_wrong_length = apdu->lc < SC_SHORTEST_NAME || apdu->lc > SC_LONGEST_NAME;
    bool goes_on = apdu->p2 == NEXT;
    if (sc_unjudged_if(turn, goes_on && !has_name(turn, sc_here(world))))
        return;
    for (size_t i = goes_on ? world->session.directory + 1U : 0; i < world->directory_count; i++) {
        const struct sc_directory *directory = &world->directories[i];
        if (has_name(turn, directory)) {
            enter(turn, directory);
            return;
        }
        has_wrong_length |= starts_alike(directory, apdu);
    }
    sc_refuse_if(turn, true, SW_NO_FILE);
    sc_refuse_if(turn, has_wrong_length, SW_WRONG_LENGTH);
}

void sc_rule_select(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    sc_refuse_if(turn, apdu->p2 != 0 && apdu->p2 != NEXT, SW_WRONG_P1P2);
    if (apdu->p1 == BY_NAME)
        select_by_name(turn);
    else if (!sc_refuse_if(turn, apdu->p1 != BY_FID && apdu->p1 != EF_BY_FID, SW_WRONG_P1P2) &&
             !sc_unjudged_if(turn, apdu->p2 == NEXT))
        select_by_fid(turn);
}
