/* What a walk is made of. A move becomes a command only where the card then is. */
#ifndef RHC_SC_MOVES_H
#define RHC_SC_MOVES_H

#include "subjects.h"
#include "walks/walks.h"

/* Each subject is a verb too: SC_FIRST_SUBJECT plus its place. */
enum sc_verb {
    SC_GO_HOME,
    SC_GO_TO_MF,
    SC_GO_TO_DF,
    SC_CYCLE_POWER,
    SC_RESET_WARMLY,
    SC_TAKE_STATE,
    SC_OPEN_FILE,
    SC_SEARCH,
    SC_GLANCE,
    SC_LOOK,
    SC_LOOK_AT_MONEY,
    SC_LOWER_COUNTERS,
    SC_TEST_COUNTER,
    SC_ASK_OLD_PROOF,
    SC_DO_LOAD,
    SC_DO_PURCHASE,
    SC_FIRST_SUBJECT,
};

enum sc_flaw {
    SC_NO_FLAW,
    SC_WRONG_SECRET,
    SC_STALE, /* no challenge, a command after the INITIALIZE, or for the counters, no PIN */
    SC_WRONG_P1,
    SC_WRONG_P2,
    SC_WRONG_LENGTH,
    SC_WRONG_CLASS,
    SC_NO_SFI,    /* which is right if the file is current */
    SC_UNFETCHED, /* the answer is left waiting, which is right too */
    SC_CUT,       /* of a transaction, by the rig */
    SC_FLAWS,
};

struct sc_move {
    uint8_t verb;
    uint8_t flaw;
    uint16_t seed; /* of its data, so that it is the same move in any walk */
};

extern const struct move_format sc_move_format;

/* In the application with this FID. False for a command that is left out, as it would spoil the
 * application or the manual does not judge it. */
bool sc_make_move(struct terminal *t, uint16_t application, struct sc_move move);

bool sc_check_steps(const char *steps, struct problem *problem);

#endif
