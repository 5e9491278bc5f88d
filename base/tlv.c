#include "tlv.h"

enum { MAX_TAG_BYTES = 4, MAX_LENGTH_BYTES = 2 };

/* Each returns the offset after its field, or 0. */
static size_t read_tag(const uint8_t *bytes, size_t length, uint32_t *tag)
{
    size_t at = 0;
    *tag = bytes[at++];
    for (bool more = (*tag & 0x1F) == 0x1F; more; at++) {
        if (at == length || at == MAX_TAG_BYTES)
            return 0;
        *tag = *tag << 8 | bytes[at];
        more = bytes[at] & 0x80;
    }
    return at;
}

static size_t read_length(const uint8_t *bytes, size_t length, size_t at, size_t *value)
{
    if (at == 0 || at == length)
        return 0;
    *value = bytes[at++];
    if (*value < 0x80)
        return at;
    size_t count = *value & 0x7F;
    if (count == 0 || count > MAX_LENGTH_BYTES || count > length - at)
        return 0;
    for (*value = 0; count > 0; count--)
        *value = *value << 8 | bytes[at++];
    return at;
}

bool tlv_read(const uint8_t *bytes, size_t length, struct tlv *object)
{
    if (length == 0)
        return false;
    size_t at = read_length(bytes, length, read_tag(bytes, length, &object->tag), &object->length);
    if (at == 0 || object->length > length - at)
        return false;
    object->constructed = bytes[0] & 0x20;
    object->value = bytes + at;
    object->encoded_length = at + object->length;
    return true;
}

bool tlv_is_well_formed(const uint8_t *bytes, size_t length)
{
    size_t ends[TLV_MAX_DEPTH + 1] = {length};
    size_t depth = 0;
    for (size_t at = 0; at < length;) {
        while (at == ends[depth])
            depth--;
        struct tlv object;
        if (!tlv_read(bytes + at, ends[depth] - at, &object))
            return false;
        if (!object.constructed) {
            at += object.encoded_length;
        } else if (depth < TLV_MAX_DEPTH) {
            ends[++depth] = at + object.encoded_length;
            at = (size_t)(object.value - bytes);
        } else {
            return false;
        }
    }
    return true;
}

bool tlv_find(const struct tlv *template, uint32_t tag, struct tlv *object)
{
    for (size_t at = 0; tlv_read(template->value + at, template->length - at, object);
         at += object->encoded_length)
        if (object->tag == tag)
            return true;
    return false;
}
