/* The status words of part 4. */
#ifndef RHC_STATUS_WORD_H
#define RHC_STATUS_WORD_H

#include "bytes.h"

typedef uint16_t status_word;

enum {
    SW_OK = 0x9000,
    SW_MORE_DATA = 0x6100, /* plus the length */
    SW_FILE_INVALID = 0x6283,
    SW_TRIES_LEFT = 0x63C0, /* plus the tries */
    SW_MEMORY_FAILURE = 0x6581,
    SW_WRONG_LENGTH = 0x6700,
    SW_WRONG_STRUCTURE = 0x6981,
    SW_NO_RIGHT = 0x6982,
    SW_KEY_LOCKED = 0x6983,
    SW_NO_CHALLENGE = 0x6984,
    SW_NOT_ALLOWED = 0x6985,
    SW_NO_CURRENT_EF = 0x6986,
    SW_MAC_MISSING = 0x6987,
    SW_MAC_WRONG = 0x6988,
    SW_WRONG_DATA = 0x6A80,
    SW_NOT_SUPPORTED = 0x6A81,
    SW_NO_FILE = 0x6A82,
    SW_NO_RECORD = 0x6A83,
    SW_NO_SPACE = 0x6A84,
    SW_WRONG_TLV = 0x6A85,
    SW_WRONG_P1P2 = 0x6A86,
    SW_NO_KEY = 0x6A88,
    SW_WRONG_OFFSET = 0x6B00,
    SW_WRONG_LE = 0x6C00, /* plus the length */
    SW_WRONG_INS = 0x6D00,
    SW_WRONG_CLA = 0x6E00,
    SW_UNSPECIFIED = 0x6F00,
    SW_LOCKED_FOR_GOOD = 0x9303,
    SW_NO_ANSWER = 0xFFFF, /* no status word: it stands for a card that went mute */
};

static inline bool sw_has_more_data(status_word sw)
{
    return (sw & 0xFF00) == SW_MORE_DATA;
}

static inline bool sw_is_warning(status_word sw)
{
    return (sw & 0xFF00) == 0x6200;
}

static inline bool sw_counts_tries(status_word sw)
{
    return (sw & 0xFFF0) == SW_TRIES_LEFT;
}

static inline bool sw_names_length(status_word sw)
{
    return (sw & 0xFF00) == SW_WRONG_LE;
}

/* Anything but 9000, 61xx and 62xx. */
static inline bool sw_is_error(status_word sw)
{
    return sw != SW_OK && !sw_has_more_data(sw) && !sw_is_warning(sw);
}

#endif
