/* BER-TLV as in an FCI. Values point into the caller's bytes. */
#ifndef RHC_TLV_H
#define RHC_TLV_H

#include "bytes.h"

enum { TLV_MAX_DEPTH = 8 };

struct tlv {
    uint32_t tag;
    bool constructed;
    const uint8_t *value;
    size_t length;
    size_t encoded_length; /* tag, length and value */
};

/* Reads the object at the start of `bytes`. False if it is cut off or has no definite length. */
bool tlv_read(const uint8_t *bytes, size_t length, struct tlv *object);

/* Whether `bytes` is a row of whole objects, and so is each template to TLV_MAX_DEPTH. */
bool tlv_is_well_formed(const uint8_t *bytes, size_t length);

/* Finds the first object with this tag directly inside a template. */
bool tlv_find(const struct tlv *template, uint32_t tag, struct tlv *object);

#endif
