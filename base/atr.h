/* The answer to reset (ISO/IEC 7816-3), also as a contactless reader makes it up. */
#ifndef RHC_ATR_H
#define RHC_ATR_H

#include "bytes.h"

enum { ATR_MAX = 33, ATR_MAX_HISTORICAL = 15, ATQB_BYTES = 8 };

struct atr {
    uint8_t bytes[ATR_MAX];
    size_t length;
};

bool atr_equals(const struct atr *a, const struct atr *b);

struct atr_facts {
    bool offers_t1;
    bool contactless; /* it has the form 3B 8n 80 01 */
    uint8_t historical[ATR_MAX_HISTORICAL];
    size_t historical_length;
    /*
     * For a type B card the reader makes up 8 bytes, which count as none. One serial number in some
     * 200 has their form, so `historical` holds them for a caller that can prove them the card's.
     */
    bool looks_like_type_b;
};

/*
 * False if the ATR is shorter than it announces. Where a reader put the ATS, whole or cut, in the
 * place of the historical bytes, `historical` holds those of the ATS.
 */
bool atr_parse(const struct atr *atr, struct atr_facts *facts);

#endif
