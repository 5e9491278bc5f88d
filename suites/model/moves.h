/*
 * The steps of a walk. A move is a verb, perhaps with one flaw, and becomes a command only where
 * the card then is. So any part of a walk is a walk too.
 */
#ifndef RHC_MODEL_MOVES_H
#define RHC_MODEL_MOVES_H

#include "flows.h"
#include "foresight.h"

enum verb {
    /* Their target is a DF. */
    GO_BY_FID,
    GO_BY_NAME,
    GO_BY_P1_02,
    /* An EF. */
    OPEN_BY_FID,
    OPEN_BY_P1_02,
    /* A key. */
    AUTHENTICATE,
    AUTHENTICATE_SECOND_VERSION,
    /* They have none. */
    GO_BY_NO_DATA,
    GO_BY_RID,
    GO_TO_NEXT,
    CYCLE_POWER,
    RESET_WARMLY,
    ASK_CHALLENGE,
    ASK_PROOF, /* INTERNAL AUTHENTICATION */
    LOCK,
    UNLOCK,
    /* On the current EF, with an offset or a record's number. */
    READ_BYTES,
    READ_BY_NUMBER,
    READ_BY_TAG,
    WRITE_BYTES,
    WRITE_BYTES_WITH_MAC,
    PUT_RECORD,
    SET_MARK,
    CLEAR_MARK,
    VERBS,
    FIRST_FILE_VERB = READ_BYTES,
};

enum flaw {
    NO_FLAW,
    WRONG_CLASS,
    WRONG_PARAMETER,
    WRONG_LENGTH,
    NOT_THERE, /* the file, key, offset or record */
    WRONG_SEAL,
    USED_CHALLENGE,
    REPLACED_CHALLENGE,
    UNKNOWN_VERSION,
    WRONG_TAG,
    IN_PLAIN,

    OTHER_PARAMETER, /* of P1 and P2, the one that WRONG_PARAMETER leaves right */
    NO_DATA,
    WRONG_ADDRESSING, /* a cyclic file by number, or another with no number */
    SHORT_RECORD,
    ONE_BYTE, /* of data, which leaves no room for the MAC */
    FLAWS,
};

struct move {
    uint8_t verb;
    uint8_t flaw;
    uint16_t target; /* as the verb takes it. Past the file's end is its last, unless NOT_THERE */
    uint8_t byte;    /* of a WRONG_SEAL, from 1; 0 leaves it to the walk */
};

enum { LAST_IN_FILE = 0x7FFF };

#define MOVE(verb, flaw, target) \
    ((struct move){(uint8_t)(verb), (uint8_t)(flaw), (uint16_t)(target), 0})

bool verb_can_have(enum verb verb, enum flaw flaw);

static inline bool verb_has_mac(enum verb verb)
{
    return verb == LOCK || verb == UNLOCK || verb > WRITE_BYTES;
}

/* The bytes of its cryptogram or MAC. */
size_t seal_length(enum verb verb);

/* The files that a verb on the current EF fits. */
unsigned files_fitting(enum verb verb);

/* Whether the lab guide's promises hold for this move, whatever card is in that state. */
bool move_is_safe(struct terminal *t, const struct knowledge *known, struct move move);

/* Not for a reset. With `fresh_data`, a write changes each byte; without, it costs no randomness.
 */
struct command command_for(struct terminal *t, const struct knowledge *known, struct move move,
                           bool fresh_data);

/* As `foresee`. An unsafe move is not sure, and changes nothing. */
struct forecast foresee_move(struct terminal *t, struct knowledge *known, struct move move);

#endif
