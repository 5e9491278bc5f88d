#include "atr.h"

#include <string.h>

/* An ATS opens with its own length, then T0, which announces TA, TB and TC (ISO/IEC 14443-4). */
static size_t ats_header_length(const uint8_t *bytes, size_t length)
{
    if (length < 2 || bytes[0] != length || (bytes[1] & 0x80) || !(bytes[1] & 0x70))
        return 0;
    size_t header = 2 + (size_t)__builtin_popcount(bytes[1] & 0x70U);
    return header <= length ? header : 0;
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
    size_t skipped = facts->contactless ? ats_header_length(bytes + at, count) : 0;
    facts->historical_length = count - skipped;
    memcpy(facts->historical, bytes + at + skipped, facts->historical_length);
    return true;
}
