/* Every refusal passes `cos_rule`, under a named check that a fault can overrule. */
#ifndef RHC_COS_CHECKS_H
#define RHC_COS_CHECKS_H

#include "status_word.h"

struct cos_request;

/* The statuses of the manual's 5.2 that WS/T 543 lacks. */
enum {
    COS_SW_INVALID_STATE = 0x6901,
    COS_SW_MAC_INVALID = 0x9302,
    COS_SW_NO_FUNDS = 0x9401,
    COS_SW_NO_KEY = 0x9403,
    COS_SW_NO_PROOF = 0x9406,
};

enum cos_check {
    CHECK_NONE,
    /* Of any command. */
    CHECK_CARD_BLOCK,
    CHECK_MF,
    CHECK_TEMPORARY_LOCK,
    CHECK_PERMANENT_LOCK,
    CHECK_CLA,
    CHECK_INS,
    CHECK_P1,
    CHECK_P2,
    CHECK_LC,
    CHECK_LONGEST_DATA,
    CHECK_LE,
    CHECK_WAITING_DATA,
    CHECK_PLACE,
    CHECK_LOCK_STATE,
    /* Of files. */
    CHECK_FILE,
    CHECK_CURRENT_FILE,
    CHECK_STRUCTURE,
    CHECK_RIGHT,
    CHECK_PIN,
    CHECK_OFFSET,
    CHECK_FILE_END,
    CHECK_RECORD,
    CHECK_RECORD_LENGTH,
    CHECK_ROOM,
    /* Of their creation. */
    CHECK_ONE_MF,
    CHECK_ONE_OF_KIND,
    CHECK_ORDER,
    CHECK_FID_FREE,
    CHECK_SFI,
    CHECK_SFI_FREE,
    CHECK_TYPE,
    CHECK_SIZE,
    /* Of keys and secure messaging. */
    CHECK_KEY_FILE,
    CHECK_KEY,
    CHECK_USE_RIGHT,
    CHECK_CHANGE_RIGHT,
    CHECK_TRIES,
    CHECK_SECRET,
    CHECK_SECRET_LENGTH,
    CHECK_CHALLENGE,
    CHECK_PROTECTED_FILE,
    CHECK_PLAIN_FILE,
    CHECK_MAC,
    CHECK_WHOLE_BLOCKS,
    CHECK_LENGTH_BYTE,
    /* Of new keys and PINs. */
    CHECK_KEY_ID,
    CHECK_KEY_NAMED,
    CHECK_KEY_LENGTH,
    CHECK_KEY_FREE,
    CHECK_REPLACEABLE,
    CHECK_PIN_LENGTH,
    CHECK_DIGITS,
    CHECK_FOUR_DIGITS,
    /* Of the account. */
    CHECK_ACCOUNT,
    CHECK_LOG,
    CHECK_TAC_KEY,
    CHECK_OVERFLOW,
    CHECK_FUNDS,
    CHECK_INITIALIZED,
    CHECK_PROOF,
    CHECK_PROOF_COUNTER,
    COS_CHECKS,
};

/* What a check found, and what it looked at. */
struct cos_ruling {
    enum cos_check check;
    bool holds;
    status_word status;
    bool goes_on; /* though the status is given */
    uint64_t value, least, most;
    const uint8_t *expected, *got;
    size_t length;
};

/*
 * Refuses the command with the status unless the ruling holds. The first refusal answers, and after
 * it no check holds, so a command may list its checks and then ask the last, or `cos_refused`.
 */
bool cos_rule(struct cos_request *request, struct cos_ruling ruling);
bool cos_refused(const struct cos_request *request);

bool cos_require(struct cos_request *request, enum cos_check check, bool holds, status_word status);
bool cos_require_range(struct cos_request *request, enum cos_check check, uint64_t value,
                       uint64_t least, uint64_t most, status_word status);
bool cos_require_equal(struct cos_request *request, enum cos_check check, const uint8_t *expected,
                       const uint8_t *got, size_t length, status_word status);
/* Returns `thing`, or NULL once the command is refused. */
const void *cos_require_found(struct cos_request *request, enum cos_check check, const void *thing,
                              status_word status);

bool cos_require_p1(struct cos_request *request, unsigned least, unsigned most);
bool cos_require_p2(struct cos_request *request, unsigned least, unsigned most);
bool cos_require_lc(struct cos_request *request, size_t least, size_t most);

#endif
