/* The choices that the standard leaves to a card. */
#ifndef RHC_CARD_TRAITS_H
#define RHC_CARD_TRAITS_H

#include "status_word.h"

/* Without any of these, the card answers as fielded cards do. */
enum trait {
    HEX_TAGS = 1 << 0,
    BER_LENGTH = 1 << 1,
    SIXTEEN_TRIES = 1 << 2,
    BARE_MF = 1 << 3,
    RICH_FCI = 1 << 4,
    EMPTY_CYCLIC_FILES = 1 << 5,
    FULL_INDEXES = 1 << 6,
    OTHER_STATUS_WORDS = 1 << 7,
    LAST_CHECK_ANSWERS = 1 << 8,
    MAC_ERRORS_ADD_UP = 1 << 9,
    ANSWERS_61XX = 1 << 10,
    SPEAKS_T0 = 1 << 11,
    OTHER_KEY_IDS = 1 << 12,
    OTHER_KEY_LEVELS = 1 << 13,
    SELECTS_CHILDREN_ONLY = 1 << 14,
    LOCK_REFUSES_SELECT = 1 << 15,
    LOCK_ENDS_RIGHTS = 1 << 16,
    CHALLENGE_WAITS = 1 << 17,
    THREE_UNBLOCK_TRIES = 1 << 18,
    PERMANENT_LOCK_REFUSES_ALL = 1 << 19,
    UNTIDY_DATA = 1 << 20,
    OTHER_SERIAL = 1 << 21,
    ATS_IN_ATR = 1 << 22,
    CUT_COSTS_MAC_TRY = 1 << 23,
    PERMANENT_LOCK_CHECKED_LAST = 1 << 24,
    CARD_BLOCK_BY_MF_KEY = 1 << 25,
};

#endif
