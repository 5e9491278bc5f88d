#include "atr.h"

#include <string.h>

/*
 * An ATS opens with its own length, then T0, which announces TA, TB and TC (ISO/IEC 14443-4). Where
 * the reader has cut it, that length proves nothing, so the reserved bits must all be clear too.
 */
static size_t ats_header_length(const uint8_t *bytes, size_t length)
{
    enum { CUT_LENGTH = 14, HAS_TA = 0x10, HAS_TC = 0x40, LARGEST_FRAME_CODE = 0x0C };
    if (length < 2 || (bytes[1] & 0x80) || !(bytes[1] & 0x70))
        return 0;
    size_t header = 2 + (size_t)__builtin_popcount(bytes[1] & 0x70U);
    if (bytes[0] == length)
        return header <= length ? header : 0;
    bool is_cut = length == CUT_LENGTH && bytes[0] > CUT_LENGTH &&
                  (bytes[1] & 0x0F) <= LARGEST_FRAME_CODE &&
                  !((bytes[1] & HAS_TA) && (bytes[2] & 0x08)) &&
                  !((bytes[1] & HAS_TC) && (bytes[header - 1] & 0xFC));
    return is_cut ? header : 0;
}

/* Application data, protocol info and MBLI, of a card that speaks ISO/IEC 14443-4 (PC/SC part 3).
 */
static bool looks_like_atqb(const uint8_t *bytes, size_t length)
{
    enum { BIT_RATES = 4, FRAME_AND_PROTOCOL, WAITING_TIME, MBLI, LARGEST_FRAME_CODE = 0x0C };
    return length == ATQB_BYTES && !(bytes[BIT_RATES] & 0x08) &&
           bytes[FRAME_AND_PROTOCOL] >> 4 <= LARGEST_FRAME_CODE &&
           (bytes[FRAME_AND_PROTOCOL] & 0x09) == 0x01 && bytes[WAITING_TIME] >> 4 != 0x0F &&
           !(bytes[MBLI] & 0x0F);
}

bool atr_equals(const struct atr *a, const struct atr *b)
{
    return a->length == b->length && memcmp(a->bytes, b->bytes, a->length) == 0;
}

bool atr_parse(const struct atr *atr, struct atr_facts *facts)
{
    *facts = (struct atr_facts){0};
    if (atr->length < 2)
        return false;
    const uint8_t *bytes = atr->bytes;
    size_t at = 1;
    for (bool has_td = true; has_td;) {
        has_td = bytes[at] & 0x80;
        at += (size_t)__builtin_popcount(bytes[at] & 0xF0U);
        if (at >= atr->length)
            return false;
        if (has_td && (bytes[at] & 0x0F) == 1)
            facts->offers_t1 = true;
    }
    at++;
    size_t count = bytes[1] & 0x0F;
    if (count > atr->length - at)
        return false;

    facts->contactless = at == 4 && bytes[0] == 0x3B && bytes[2] == 0x80 && bytes[3] == 0x01;
    facts->looks_like_type_b = facts->contactless && looks_like_atqb(bytes + at, count);
    if (facts->looks_like_type_b) {
        memcpy(facts->historical, bytes + at, count);
        return true;
    }
    size_t skipped = facts->contactless ? ats_header_length(bytes + at, count) : 0;
    facts->historical_length = count - skipped;
    memcpy(facts->historical, bytes + at + skipped, facts->historical_length);
    return true;
}
